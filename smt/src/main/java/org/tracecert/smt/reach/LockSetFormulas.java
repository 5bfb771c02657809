package org.tracecert.smt.reach;

import static org.tracecert.smt.Terms.apply;
import static org.tracecert.smt.Terms.equal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Terms about sets of locks, which have a bit for each lock, and the faults found so far. */
final class LockSetFormulas {
  private final Script script;
  private final Map<String, Integer> locks = new HashMap<>();
  private final Map<String, String> shared = new HashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();
  private int unknowns;

  LockSetFormulas(Script script, List<String> lockNames) {
    this.script = script;
    for (String name : lockNames) {
      Unstatable.unless(locks.put(name, locks.size()) == null, "two locks share a name");
    }
  }

  /** Adds a way for the witness to be wrong. */
  void fault(String... conditions) {
    String fault = Terms.and(conditions);
    if (!fault.equals(Terms.FALSE)) {
      faults.add(fault);
    }
  }

  /** The script, asking for any fault. */
  Script finish() {
    return script.require(Terms.or(faults));
  }

  String lockSort() {
    return Script.bitVector(width());
  }

  String lockSet(Collection<String> names) {
    char[] bits = "0".repeat(width()).toCharArray();
    for (String name : names) {
      int lock = locks.getOrDefault(name, -1);
      Unstatable.unless(lock >= 0, "a lock is not declared");
      bits[lock] = '1';
    }
    return "#b" + new String(bits);
  }

  String has(String set, String lock) {
    return subset(lockSet(List.of(lock)), set);
  }

  String subset(String part, String whole) {
    return share(Script.BOOL, equal(apply("bvand", part, whole), part));
  }

  /** A name for a term, so that the script spells it out once. */
  String share(String sort, String term) {
    return shared.computeIfAbsent(term, t -> script.define("t" + shared.size(), sort, t));
  }

  String unknown(String role, String sort) {
    return script.declare(role + unknowns++, sort);
  }

  private int width() {
    return Math.max(1, locks.size());
  }
}
