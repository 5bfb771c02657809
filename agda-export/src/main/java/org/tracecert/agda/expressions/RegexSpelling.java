package org.tracecert.agda.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;

/** Problems and witnesses as Agda data. */
final class RegexSpelling {
  private static final int MOST_NODES = 3_000;
  private static final int MOST_CONTEXTS = 100;

  /** Longer words and tables are written as the numbers of their letters. */
  private static final int MOST_NAMED = 1_000;

  private final Alphabet alphabet;
  private int nodes;

  RegexSpelling(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** A module that defines the relation {@code θ} and the {@code expression}. */
  AgdaModule problem(List<Node> expression) {
    AgdaModule module =
        new AgdaModule("Problem")
            .open("Expressions", "Prelude.Names")
            .comment("A letter is the place of its name in this list.")
            .list(
                "names",
                "String",
                IntStream.range(0, alphabet.size()).mapToObj(this::name).toList())
            .define("the", "String → Nat", "placeIn names");
    if (alphabet.dependsOnContext()) {
      module.open("Expressions.Contexts", "Trace using (Independence)");
    }
    if (alphabet instanceof Alphabet.Table table) {
      table(module, table.relation());
    } else {
      events(module, ((Alphabet.Recorded) alphabet).events());
    }
    return module.define("expression", "Expr", literal(expression, expression.size() - 1));
  }

  private void table(AgdaModule module, Relation relation) {
    int[][][] swaps = relation.swaps();
    Unstatable.unless(swaps.length == relation.contexts().size(), "a context has no row");
    if (!alphabet.dependsOnContext()) {
      overtakers(module, "swaps", swaps[0]).define("θ", "Relation", "overtakers swaps");
      return;
    }
    NoOpinion.requireAtMost(swaps.length, MOST_CONTEXTS, "Agda", "contexts");
    List<String> rows = new ArrayList<>();
    for (int context = 0; context < swaps.length; context++) {
      rows.add("swaps-in-" + context);
      module.comment("Context " + context + " is " + relation.contexts().get(context) + ".");
      overtakers(module, rows.get(context), swaps[context]);
    }
    module
        .comment("For each context, the one after each letter.")
        .rows("targets", List.of(relation.next()))
        .define("θ", "Independence Nat", "tabled targets " + Literals.list(rows));
  }

  private AgdaModule overtakers(AgdaModule module, String constant, int[][] swaps) {
    module.comment("For each letter in turn, those that may overtake it.");
    return Arrays.stream(swaps).mapToLong(row -> row.length).sum() <= MOST_NAMED
        ? module.list(constant, "Word", Arrays.stream(swaps).map(this::named).toList())
        : module.rows(constant, List.of(swaps));
  }

  private void events(AgdaModule module, Log events) {
    List<String> lines =
        IntStream.range(0, events.size()).mapToObj(e -> fields(events, e)).toList();
    module.open("Log using (Event; events)").text("alphabet", "Event", "events", lines);
    if (alphabet.dependsOnContext()) {
      module.open("Log.Tso using (tso)").define("θ", "Independence Nat", "numbered alphabet tso");
    } else {
      module.open("Expressions.Recorded").define("θ", "Relation", "independent alphabet");
    }
  }

  AgdaModule word(AgdaModule module, String constant, int[] word) {
    return word.length <= MOST_NAMED
        ? module.list(constant, "Nat", Arrays.stream(word).mapToObj(this::letter).toList())
        : module.numbers(constant, word);
  }

  AgdaModule transitions(AgdaModule module, int[][] transitions) {
    if (transitions.length > MOST_NAMED
        || Arrays.stream(transitions).anyMatch(t -> t.length != 3)) {
      return triples(module, "transitions", transitions);
    }
    return module.list(
        "transitions",
        "(Nat × Nat × Nat)",
        Arrays.stream(transitions)
            .map(t -> Literals.tuple(Literals.nat(t[0]), letter(t[1]), Literals.nat(t[2])))
            .toList());
  }

  private String named(int[] letters) {
    return Literals.list(Arrays.stream(letters).mapToObj(this::letter).toList());
  }

  private String letter(int letter) {
    return Literals.apply("the", name(letter));
  }

  private String name(int letter) {
    Unstatable.unless(0 <= letter && letter < alphabet.size(), "a letter is outside the alphabet");
    return Literals.string(alphabet.name(letter));
  }

  /** An entry written out, for a reviewer to read. */
  String literal(List<Node> table, int entry) {
    if (++nodes > MOST_NODES) {
      throw new NoOpinion("Agda takes at most " + MOST_NODES + " letters and operators in a claim");
    }
    Node node = table.get(entry);
    int[] of = node.of();
    Unstatable.unless(
        of.length == node.op().arity() && Arrays.stream(node.operands()).allMatch(i -> i < entry),
        "a term is malformed");
    return switch (node.op()) {
      case ZERO -> "𝟘";
      case ONE -> "𝟙";
      case LETTER -> Literals.apply("letter", letter(of[0]));
      case SUM -> "(" + literal(table, of[0]) + " ⊕ " + literal(table, of[1]) + ")";
      case SEQUENCE -> "(" + literal(table, of[0]) + " ∙ " + literal(table, of[1]) + ")";
      case PARALLEL -> "(" + literal(table, of[0]) + " ∥ " + literal(table, of[1]) + ")";
      case STAR -> "(" + literal(table, of[0]) + " ⋆)";
    };
  }

  /** A module in which {@code table terms} is the table of a witness. */
  static AgdaModule witness(List<Node> terms) {
    int[] flat =
        terms.stream()
            .flatMapToInt(
                node ->
                    IntStream.concat(
                        IntStream.of(node.op().ordinal()),
                        Arrays.stream(Arrays.copyOf(node.of(), 2))))
            .toArray();
    return new AgdaModule("Witness")
        .open("Expressions", "Expressions.Witness")
        .numbers("terms", flat);
  }

  /** Defines rows of entries of {@code terms}, as rows of expressions. */
  static AgdaModule expressions(AgdaModule witness, String name, int[][] rows) {
    return witness
        .rows(name + "-entries", List.of(rows))
        .define(name, "List (List Expr)", "resolve (table terms) " + name + "-entries");
  }

  static AgdaModule triples(AgdaModule module, String name, int[][] transitions) {
    Unstatable.unless(
        Arrays.stream(transitions).allMatch(t -> t.length == 3), "a transition is malformed");
    return module
        .numbers(name + "-flat", Arrays.stream(transitions).flatMapToInt(Arrays::stream).toArray())
        .define(name, "List (Nat × Nat × Nat)", "triples " + name + "-flat");
  }

  private static String fields(Log events, int e) {
    return String.join(
        "|",
        events.names().get(events.thread(e)),
        events.op(e).text(),
        events.names().get(events.operand(e)),
        events.location(e),
        events.value(e),
        "");
  }
}
