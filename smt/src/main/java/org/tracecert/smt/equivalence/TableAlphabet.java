package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.apply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** A relation from a table. An event has one field, the number of its letter. */
final class TableAlphabet implements ScriptAlphabet {
  /** Solvers copy a table for each use of it, so work is counted in table entries. */
  private static final long MOST_ENTRIES_COPIED = 20_000_000;

  private static final long MOST_ENTRIES = 20_000;

  private final Script script;
  private final Relation relation;
  private final int letters;
  private final int contexts;
  private final Map<String, String> contextNames = new HashMap<>();
  private final Set<String> uses = new HashSet<>();

  TableAlphabet(Script script, Relation relation) {
    this.script = script;
    this.relation = relation;
    letters = relation.letters().size();
    contexts = relation.contexts().size();
    NoOpinion.requireAtMost(
        entries(), MOST_ENTRIES, "Z3", "entries (contexts by letters by letters) in a relation");
    requireWellFormed();
    IntStream.range(0, letters)
        .forEach(a -> script.comment("letter " + a + " is " + relation.letters().get(a)));
    defineTables();
  }

  /** The entry at an index. Outside the list it is some entry of the list. */
  static String select(String index, List<String> entries) {
    return select(index, entries, 0, entries.size());
  }

  private static String select(String index, List<String> entries, int from, int to) {
    if (to - from == 1) {
      return entries.get(from);
    }
    int middle = (from + to) / 2;
    String low = select(index, entries, from, middle);
    String high = select(index, entries, middle, to);
    return low.equals(high) ? low : Terms.ite(Terms.less(index, Terms.number(middle)), low, high);
  }

  private long entries() {
    return (long) contexts * letters * letters;
  }

  private void requireWellFormed() {
    int[][][] swaps = relation.swaps();
    boolean sound =
        contexts > 0
            && relation.next().length == contexts
            && swaps.length == contexts
            && Set.copyOf(relation.letters()).size() == letters;
    for (int q = 0; sound && q < contexts; q++) {
      sound =
          relation.next()[q].length == letters
              && swaps[q].length == letters
              && Arrays.stream(relation.next()[q]).allMatch(to -> to >= 0 && to < contexts)
              && Arrays.stream(swaps[q]).flatMapToInt(Arrays::stream).allMatch(this::isLetter);
    }
    Unstatable.unless(sound, "the relation's tables are malformed");
  }

  private void defineTables() {
    Script.Parameter q = new Script.Parameter("q", Script.INT);
    Script.Parameter a = new Script.Parameter("a", Script.INT);
    Script.Parameter b = new Script.Parameter("b", Script.INT);
    List<String> next = new ArrayList<>();
    List<String> independent = new ArrayList<>();
    for (int context = 0; context < contexts; context++) {
      List<String> targets =
          Arrays.stream(relation.next()[context]).mapToObj(Terms::number).toList();
      List<String> rows = Arrays.stream(relation.swaps()[context]).map(this::row).toList();
      next.add(letters == 0 ? "q" : select("a", targets));
      independent.add(letters == 0 ? Terms.FALSE : select("a", rows));
    }
    script.define("next", List.of(q, a), Script.INT, select("q", next));
    script.define("independent", List.of(q, a, b), Script.BOOL, select("q", independent));
  }

  private String row(int[] overtakers) {
    String[] row = new String[letters];
    Arrays.fill(row, Terms.FALSE);
    Arrays.stream(overtakers).forEach(b -> row[b] = Terms.TRUE);
    return select("b", Arrays.asList(row));
  }

  private boolean isLetter(int a) {
    return a >= 0 && a < letters;
  }

  int letters() {
    return letters;
  }

  int contexts() {
    return contexts;
  }

  List<String> letter(int a) {
    Unstatable.unless(isLetter(a), "a letter is not in the alphabet");
    return List.of(Terms.number(a));
  }

  @Override
  public Script script() {
    return script;
  }

  @Override
  public int letterFields() {
    return 1;
  }

  @Override
  public List<List<String>> events(List<String> word) {
    return word.stream().map(text -> letter(relation.letters().indexOf(text))).toList();
  }

  @Override
  public boolean isFixed() {
    return contexts == 1;
  }

  /** Each context gets a name, so that terms stay shallow. */
  @Override
  public String next(String context, List<String> event) {
    if (isFixed()) {
      return context;
    }
    return contextNames.computeIfAbsent(
        apply("next", context, event.get(0)),
        term -> {
          String name = script.declare("context" + contextNames.size(), Script.INT);
          script.require(Terms.equal(name, term));
          return name;
        });
  }

  @Override
  public String independent(String context, List<String> a, List<String> b) {
    String use = apply("independent", context, a.get(0), b.get(0));
    uses.add(use);
    if (uses.size() * entries() > MOST_ENTRIES_COPIED) {
      throw ScriptAlphabet.tooMany(
          MOST_ENTRIES_COPIED / entries(), "tests of independence under a relation of this size");
    }
    return use;
  }

  @Override
  public String less(List<String> a, List<String> b) {
    return Terms.less(a.get(0), b.get(0));
  }

  @Override
  public List<String> groups(List<String> event) {
    return List.of("all");
  }

  @Override
  public List<String> lane(List<String> event) {
    return event;
  }

  @Override
  public String dependenceAcrossGroups(String name) {
    return Terms.FALSE;
  }
}
