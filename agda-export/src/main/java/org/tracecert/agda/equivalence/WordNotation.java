package org.tracecert.agda.equivalence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Datum;
import org.tracecert.agda.Literals;
import org.tracecert.assistants.TableNames;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;

/** How the words of one problem are written in Agda, and which modules speak of them. */
sealed interface WordNotation {
  /** The independence relation, as an expression. */
  String relation();

  /** The order of letters, as an expression. */
  String order();

  String letterType();

  /** The modules that define the relation. */
  String[] definitions();

  /** The module with the checkers and their soundness theorems. */
  String checkers();

  /** Refuses a relation that is too large for a checker so many times as fast as Agda's own. */
  default void requireTestable(long speed) {}

  /** Starts the module of the problem, with the relation if that is data. */
  AgdaModule problem();

  /** The library module of the compiled checker. */
  String compiled();

  /** What the compiled checker reads before a claim's words. */
  List<Datum> relationData();

  /** A word with this name, given the text of its letters. */
  Datum word(String name, List<String> letters);

  /** How many adjacent swaps such a checker can follow one by one; unlimited where it sorts. */
  long mostSwaps(long speed);

  /** Recorded executions under a built-in relation. */
  record Recorded(LogRelation builtIn) implements WordNotation {
    private static final long MOST_SWAPS = 1_000_000;

    @Override
    public String relation() {
      return builtIn == LogRelation.MEMORY ? "memory" : "tso";
    }

    @Override
    public String order() {
      return "_≺_";
    }

    @Override
    public String letterType() {
      return "Event";
    }

    @Override
    public String[] definitions() {
      return new String[] {
        "Trace", "Log using (_≺_)", "Log." + module() + " using (" + relation() + ")"
      };
    }

    @Override
    public String checkers() {
      return "Equivalence." + module();
    }

    @Override
    public AgdaModule problem() {
      return new AgdaModule("Problem").open("Log using (Event; events)");
    }

    @Override
    public String compiled() {
      return "Native." + module();
    }

    @Override
    public List<Datum> relationData() {
      return List.of();
    }

    @Override
    public Datum word(String name, List<String> letters) {
      return new Datum.Spelled(
          name,
          "Event",
          "events",
          letters.stream().map(line -> Letters.fields(line) + "|").toList());
    }

    @Override
    public long mostSwaps(long speed) {
      return builtIn == LogRelation.MEMORY ? Long.MAX_VALUE : speed * MOST_SWAPS;
    }

    private String module() {
      return builtIn == LogRelation.MEMORY ? "Memory" : "Tso";
    }
  }

  /** Words under a relation from a table. */
  record Tabled(Relation table) implements WordNotation {
    /** Agda looks a pair up by walking lists, so its work is counted in their entries. */
    private static final long MOST_ENTRIES_WALKED = 20_000_000;

    /** As in {@code Equivalence.Words}. */
    private static final int MOST_LETTERS_SORTED = 32;

    private static final int LETTERS_PER_LINE = 12;

    public Tabled {
      TableNames.requireDistinct(table);
    }

    @Override
    public String relation() {
      return "(relation table)";
    }

    @Override
    public String order() {
      return "_<ᵇ_";
    }

    @Override
    public String letterType() {
      return "Nat";
    }

    @Override
    public String[] definitions() {
      return new String[] {"Trace", "Relation"};
    }

    @Override
    public String checkers() {
      return "Equivalence.Words table";
    }

    @Override
    public void requireTestable(long speed) {
      long letters = table.letters().size();
      long contexts = table.contexts().size();
      long lookups = contexts * letters * letters * (contexts == 1 ? 1 : letters);
      NoOpinion.requireAtMost(
          lookups * lookupCost(), speed * MOST_ENTRIES_WALKED, "Agda", "steps to test a relation");
    }

    @Override
    public AgdaModule problem() {
      requireTestable(1);
      List<String> letters = table.letters();
      List<String> contexts = table.contexts();
      return new AgdaModule("Problem")
          .open("Relation using (Table)", "Relation.Names using (places)")
          .list("letters", "String", letters.stream().map(Literals::string).toList())
          .list("contexts", "String", contexts.stream().map(Literals::string).toList())
          .comment("For each context: the context after each letter.")
          .list(
              "targets",
              "String",
              Arrays.stream(table.next()).map(row -> named(row, contexts)).toList())
          .comment("For each context and each letter: the letters that may pass it.")
          .list(
              "swaps",
              "List String",
              Arrays.stream(table.swaps())
                  .map(rows -> Literals.list(Arrays.asList(rows), row -> named(row, letters)))
                  .toList())
          .define(
              "table",
              "Table",
              """
              record
                { letters = letters ; contexts = contexts ; size = length letters
                ; targets = map (places contexts) targets
                ; swaps = map (map (places letters)) swaps }""");
    }

    private static String named(int[] numbers, List<String> names) {
      return Literals.string(spaced(TableNames.of(numbers, names)));
    }

    private static String spaced(List<String> names) {
      return names.stream().map(name -> name + " ").collect(Collectors.joining());
    }

    @Override
    public String compiled() {
      return "Native.Words";
    }

    @Override
    public List<Datum> relationData() {
      return List.of(
          Datum.list(table.letters(), Datum::text),
          Datum.list(table.contexts(), Datum::text),
          rows(table.next()),
          Datum.list(Arrays.asList(table.swaps()), Tabled::rows));
    }

    private static Datum rows(int[][] rows) {
      return Datum.list(Arrays.asList(rows), row -> new Datum.Numbers("row", row));
    }

    @Override
    public Datum word(String name, List<String> word) {
      TableNames.requireWord(table, word);
      List<String> lines = new ArrayList<>();
      for (int from = 0; from < word.size(); from += LETTERS_PER_LINE) {
        lines.add(spaced(word.subList(from, Math.min(word.size(), from + LETTERS_PER_LINE))));
      }
      return new Datum.Spelled(name, "Nat", "(places letters)", lines);
    }

    @Override
    public long mostSwaps(long speed) {
      boolean sorted =
          table.contexts().size() == 1 && table.letters().size() <= MOST_LETTERS_SORTED;
      return sorted ? Long.MAX_VALUE : speed * MOST_ENTRIES_WALKED / (10 + lookupCost());
    }

    private long lookupCost() {
      return (long) table.letters().size() + table.contexts().size();
    }
  }
}
