package org.tracecert.smt.equivalence;

import java.util.List;
import java.util.stream.Stream;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.smt.Script;

/** The relation of a problem, before it is put into a script. */
@FunctionalInterface
interface AlphabetSource {
  int MOST_EVENTS = 200_000;

  /** Defines the relation in the script, which will speak of these letters only. */
  ScriptAlphabet define(Script script, Stream<String> letters);

  static AlphabetSource of(LogRelation relation) {
    return (script, letters) -> new LogAlphabet(script, relation, letters);
  }

  static AlphabetSource of(Relation relation) {
    return (script, letters) -> new TableAlphabet(script, relation);
  }

  /** Starts a script about two words. */
  default ScriptAlphabet about(Scope scope, List<String> one, List<String> other) {
    requireSize(Math.max(one.size(), other.size()));
    return define(new Script("QF_LIA", scope), Stream.concat(one.stream(), other.stream()));
  }

  static List<String> letters(Log log) {
    requireSize(log.size());
    return Letters.of(log);
  }

  private static void requireSize(int events) {
    NoOpinion.requireAtMost(events, MOST_EVENTS, "Z3", "events in a word");
  }
}
