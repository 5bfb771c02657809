package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.and;
import static org.tracecert.smt.Terms.equal;
import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** When a relation is not consistent or not coherent (Definitions 4.3 and 4.4 of the thesis). */
final class CoherenceFaults {
  /** Independence after some context and then these further letters. */
  @FunctionalInterface
  private interface After {
    String independent(List<List<String>> further, List<String> a, List<String> b);
  }

  private CoherenceFaults() {}

  /** The classes do not show the relation consistent and coherent. A built-in one needs none. */
  static String notShown(ScriptAlphabet alphabet, int @Nullable [] classes) {
    if (alphabet instanceof TableAlphabet table && classes != null) {
      return notShownBy(table, classes);
    }
    Unstatable.unless(
        alphabet instanceof LogAlphabet && classes == null,
        "classes belong to a relation from a table");
    return Terms.FALSE;
  }

  /**
   * The solver chooses contexts and letters. The classes suggest an invariant: the contexts that
   * have one include all that are reachable, and no suffix tells two of one class apart.
   */
  private static String notShownBy(TableAlphabet alphabet, int[] classes) {
    Unstatable.unless(classes.length == alphabet.contexts(), "each context needs a class");
    Script script = alphabet.script();
    Map<Integer, String> labels = new HashMap<>(Map.of(-1, Terms.number(0)));
    List<String> table =
        Arrays.stream(classes)
            .mapToObj(c -> labels.computeIfAbsent(c, unused -> Terms.number(labels.size())))
            .toList();
    script.define(
        "class",
        List.of(new Script.Parameter("q", Script.INT)),
        Script.INT,
        TableAlphabet.select("q", table));
    List<String> inRange = new ArrayList<>();
    String q = choose(alphabet, "some-context", alphabet.contexts(), inRange);
    String twin = choose(alphabet, "its-twin", alphabet.contexts(), inRange);
    List<String> a = List.of(choose(alphabet, "letter-a", alphabet.letters(), inRange));
    List<String> b = List.of(choose(alphabet, "letter-b", alphabet.letters(), inRange));
    List<String> c = List.of(choose(alphabet, "letter-c", alphabet.letters(), inRange));
    String toldApart =
        or(
            not(equal(alphabet.independent(q, a, b), alphabet.independent(twin, a, b))),
            not(sameClass(alphabet.next(q, a), alphabet.next(twin, a))));
    String orderMatters =
        not(sameClass(run(alphabet, q, List.of(a, b)), run(alphabet, q, List.of(b, a))));
    String failure =
        or(
            classless(alphabet.next(q, a)),
            and(sameClass(q, twin), toldApart),
            and(alphabet.independent(q, a, b), orderMatters),
            anyConditionFails(after(alphabet, q), a, b, c));
    return or(classless(alphabet.start()), and(and(inRange), not(classless(q)), failure));
  }

  /** The letters do break the condition that the witness names. */
  static String shownBy(TableAlphabet alphabet, RelationCertificate.Incoherence w) {
    After after = after(alphabet, run(alphabet, alphabet.start(), letters(alphabet, w.prefix())));
    return fails(
        w.condition(),
        after,
        alphabet.letter(w.a()),
        alphabet.letter(w.b()),
        alphabet.letter(w.c()));
  }

  /** The two words are equivalent, and yet have different independent pairs. */
  static String shownBy(TableAlphabet alphabet, RelationCertificate.Inconsistency w) {
    String u = run(alphabet, alphabet.start(), letters(alphabet, w.prefix()));
    After ab = after(alphabet, run(alphabet, u, letters(alphabet, w.a(), w.b())));
    After ba = after(alphabet, run(alphabet, u, letters(alphabet, w.b(), w.a())));
    List<List<String>> suffix = letters(alphabet, w.suffix());
    List<String> c = alphabet.letter(w.c());
    List<String> d = alphabet.letter(w.d());
    return and(
        alphabet.independent(u, alphabet.letter(w.a()), alphabet.letter(w.b())),
        ab.independent(suffix, c, d),
        not(ba.independent(suffix, c, d)));
  }

  /**
   * The solver chooses any events, and any number of buffered writes for each thread and variable.
   * Those numbers are sums over the prefix, so its order cannot matter and consistency is given.
   */
  static String builtInFails(Script script, LogRelation relation) {
    EventRelations.define(script, relation);
    script.declare("writes-less-commits", List.of(Script.INT, Script.INT), Script.INT);
    After after =
        (further, a, b) ->
            not(
                or(
                    EventRelations.conflicts(a, b, buffered(further, b)),
                    EventRelations.conflicts(b, a, buffered(further, a))));
    return anyConditionFails(after, event(script, "a"), event(script, "b"), event(script, "c"));
  }

  private static List<String> event(Script script, String name) {
    return Stream.of("thread", "op", "operand")
        .map(field -> script.declare(field + "-of-" + name, Script.INT))
        .toList();
  }

  private static String buffered(List<List<String>> further, List<String> access) {
    List<String> sum = new ArrayList<>();
    sum.add(Terms.apply("writes-less-commits", access.get(0), access.get(2)));
    for (List<String> event : further) {
      String change =
          Terms.ite(
              EventRelations.is(event.get(1), Op.W),
              "1",
              Terms.ite(EventRelations.is(event.get(1), Op.COMMIT), Terms.number(-1), "0"));
      String same = and(equal(event.get(0), access.get(0)), equal(event.get(2), access.get(2)));
      sum.add(Terms.ite(same, change, "0"));
    }
    return Terms.less("0", Terms.sum(sum));
  }

  private static String anyConditionFails(
      After after, List<String> a, List<String> b, List<String> c) {
    return or(
        after.independent(List.of(), a, a),
        and(after.independent(List.of(), a, b), not(after.independent(List.of(), b, a))),
        fails(1, after, a, b, c),
        fails(2, after, a, b, c),
        fails(3, after, a, b, c));
  }

  private static String fails(
      int condition, After after, List<String> a, List<String> b, List<String> c) {
    String ab = after.independent(List.of(), a, b);
    String bc = after.independent(List.of(), b, c);
    String ac = after.independent(List.of(), a, c);
    String acAfterB = after.independent(List.of(b), a, c);
    return switch (condition) {
      case 1 -> and(ab, after.independent(List.of(a), b, c), acAfterB, not(ac));
      case 2 -> and(ab, bc, ac, not(acAfterB));
      case 3 -> and(ab, bc, acAfterB, not(ac));
      default -> throw new Unstatable("there is no condition " + condition);
    };
  }

  private static After after(ScriptAlphabet alphabet, String context) {
    return (further, a, b) -> alphabet.independent(run(alphabet, context, further), a, b);
  }

  private static String run(ScriptAlphabet alphabet, String start, List<List<String>> word) {
    String context = start;
    for (List<String> letter : word) {
      context = alphabet.next(context, letter);
    }
    return context;
  }

  private static List<List<String>> letters(TableAlphabet alphabet, int... word) {
    return Arrays.stream(word).mapToObj(alphabet::letter).toList();
  }

  private static String choose(
      ScriptAlphabet alphabet, String name, int bound, List<String> inRange) {
    inRange.add(Terms.within(name, 0, bound));
    return alphabet.script().declare(name, Script.INT);
  }

  private static String sameClass(String one, String other) {
    return equal(Terms.apply("class", one), Terms.apply("class", other));
  }

  private static String classless(String context) {
    return equal(Terms.apply("class", context), Terms.number(0));
  }
}
