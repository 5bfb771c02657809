package org.tracecert.recorder.jdk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All rules, by the class that they are for. */
public final class JdkRules {
  static final String CONCURRENT = "java/util/concurrent/";

  /** The classes outside {@code java.util.concurrent} that promise to synchronise on themselves. */
  private static final List<String> SYNCHRONIZED =
      List.of(
          "java/util/Collections$Synchronized",
          "java/util/Hashtable",
          "java/util/Stack",
          "java/util/Vector",
          "java/lang/StringBuffer",
          "java/io/Piped");

  private final Map<String, List<JdkRule>> byClass = new HashMap<>();
  private final Map<String, List<JdkRule>> byFamily = new HashMap<>();

  /** Calls that reach an observed method under another name. */
  private final Set<String> methodNames =
      new HashSet<>(
          List.of(
              "submit",
              "fork",
              "schedule",
              "increment",
              "decrement",
              "next",
              "contains",
              "containsKey",
              "getOrDefault",
              "forEach",
              "iterator",
              "size",
              "isEmpty",
              "append",
              "updateAndGet",
              "getAndUpdate",
              "accumulateAndGet",
              "getAndAccumulate"));

  /** Gathers the rules of every advice. */
  public JdkRules() {
    ThreadAdvice.addRules(this);
    InterruptAdvice.addRules(this);
    LockAdvice.addRules(this);
    StampedLockAdvice.addRules(this);
    AtomicAdvice.addRules(this);
    SignalAdvice.addRules(this);
    BarrierAdvice.addRules(this);
    TaskAdvice.addRules(this);
    PoolAdvice.addRules(this);
    FutureAdvice.addRules(this);
    StageAdvice.addRules(this);
    CompleterAdvice.addRules(this);
    HashMapAdvice.addRules(this);
    CollectionAdvice.addRules(this);
    ElementAdvice.addRules(this);
  }

  void add(String className, JdkRule... rules) {
    add(byClass, className, rules);
  }

  /** Adds rules for a class and for the classes nested in it. */
  void addToFamily(String className, JdkRule... rules) {
    add(byFamily, className, rules);
  }

  private void add(Map<String, List<JdkRule>> table, String className, JdkRule... rules) {
    table.putIfAbsent(className, new ArrayList<>());
    for (JdkRule rule : rules) {
      table.get(className).add(rule);
      methodNames.addAll(rule.methods());
    }
  }

  /** The rules for a class, which is named with slashes. */
  public List<JdkRule> of(String className) {
    int nested = className.indexOf('$');
    List<JdkRule> family = byFamily.get(nested < 0 ? className : className.substring(0, nested));
    List<JdkRule> own = byClass.getOrDefault(className, List.of());
    if (family == null) {
      return own;
    }
    List<JdkRule> both = new ArrayList<>(own);
    both.addAll(family);
    return both;
  }

  /** Whether the monitors of this class are logged, for the objects that the program uses. */
  public boolean hasMonitors(String className) {
    for (String prefix : SYNCHRONIZED) {
      if (className.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a call of a method of this name may cause an event. */
  public boolean mayObserve(String method) {
    return methodNames.contains(method);
  }
}
