package org.tracecert.smt.robustness;

import java.util.HashMap;
import java.util.Map;
import org.tracecert.smt.Script;

/** Gives terms names in a script, so that each is written once. */
final class NamedTerms {
  private final Script script;
  private final Map<String, String> names = new HashMap<>();

  NamedTerms(Script script) {
    this.script = script;
  }

  Script script() {
    return script;
  }

  String word(String term) {
    return name(term, Words32.SORT);
  }

  String test(String term) {
    return name(term, Script.BOOL);
  }

  String name(String term, String sort) {
    if (!term.startsWith("(") || term.startsWith("(_")) {
      return term;
    }
    return names.computeIfAbsent(term, unused -> script.define("d" + names.size(), sort, term));
  }
}
