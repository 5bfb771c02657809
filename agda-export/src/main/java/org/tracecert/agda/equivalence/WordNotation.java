package org.tracecert.agda.equivalence;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;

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

  /** Starts the module of the problem, with the relation if that is data. */
  AgdaModule problem();

  /** Defines a word, given the text of its letters. */
  void define(AgdaModule module, String name, List<String> word);

  /** How many adjacent swaps Agda can follow one by one; unlimited where it sorts instead. */
  long mostSwaps();

  /** Recorded executions under a built-in relation. */
  record Recorded(LogRelation builtIn) implements WordNotation {
    private static final long MOST_SWAPS = 1_000_000;

    private static final Pattern EVENT =
        Pattern.compile("([^|]+)\\|([a-z]+)(?:\\(([^|]+)\\))?\\|([^|]+)(?:\\|([^|]+))?");
    private static final Set<String> OPS =
        Arrays.stream(Op.values()).map(Op::text).collect(Collectors.toUnmodifiableSet());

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
    public void define(AgdaModule module, String name, List<String> word) {
      module.text(name, "Event", "events", word.stream().map(Recorded::fields).toList());
    }

    @Override
    public long mostSwaps() {
      return builtIn == LogRelation.MEMORY ? Long.MAX_VALUE : MOST_SWAPS;
    }

    private String module() {
      return builtIn == LogRelation.MEMORY ? "Memory" : "Tso";
    }

    private static String fields(String line) {
      Matcher event = EVENT.matcher(line);
      Unstatable.unless(event.matches() && OPS.contains(event.group(2)), line + " is no event");
      return event.replaceFirst("$1|$2|$3|$4|$5|");
    }
  }

  /** Words under a relation from a table. */
  record Tabled(Relation table) implements WordNotation {
    /** Agda looks a pair up by walking lists, so its work is counted in their entries. */
    private static final long MOST_ENTRIES_WALKED = 20_000_000;

    /** As in {@code Equivalence.Words}. */
    private static final int MOST_LETTERS_SORTED = 32;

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
    public AgdaModule problem() {
      long letters = table.letters().size();
      long contexts = table.contexts().size();
      long lookups = contexts * letters * letters * (contexts == 1 ? 1 : letters);
      NoOpinion.requireAtMost(
          lookups * lookupCost(), MOST_ENTRIES_WALKED, "Agda", "steps to test a relation");
      int[] rowsPerContext = Arrays.stream(table.swaps()).mapToInt(rows -> rows.length).toArray();
      return new AgdaModule("Problem")
          .open("Relation using (Table)")
          .list("letters", "String", table.letters().stream().map(Literals::string).toList())
          .list("contexts", "String", table.contexts().stream().map(Literals::string).toList())
          .rows("targets", Arrays.asList(table.next()))
          .rows("swaps", Arrays.stream(table.swaps()).flatMap(Arrays::stream).toList())
          .numbers("rows-per-context", rowsPerContext)
          .define(
              "table",
              "Table",
              "record\n  { letters = letters ; contexts = contexts ; size = length letters\n"
                  + "  ; targets = targets ; swaps = pieces rows-per-context swaps }");
    }

    @Override
    public void define(AgdaModule module, String name, List<String> word) {
      List<String> letters = table.letters();
      Unstatable.unless(
          Set.copyOf(letters).size() == letters.size(), "a letter is in the alphabet twice");
      int[] numbers = word.stream().mapToInt(letters::indexOf).toArray();
      Unstatable.unless(
          Arrays.stream(numbers).allMatch(a -> a >= 0), "a letter is not in the alphabet");
      module.numbers(name, numbers);
    }

    @Override
    public long mostSwaps() {
      boolean sorted =
          table.contexts().size() == 1 && table.letters().size() <= MOST_LETTERS_SORTED;
      return sorted ? Long.MAX_VALUE : MOST_ENTRIES_WALKED / (10 + lookupCost());
    }

    private long lookupCost() {
      return (long) table.letters().size() + table.contexts().size();
    }
  }
}
