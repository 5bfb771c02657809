package org.tracecert.lean;

import static org.tracecert.lean.LeanDefinitions.column;
import static org.tracecert.lean.LeanDefinitions.list;

import java.util.Arrays;
import java.util.List;
import org.tracecert.assistants.TableNames;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.NoOpinion;

/** How an independence relation and its words are written in Lean, and what checking them costs. */
sealed interface LeanRelation {
  /** The relation, as an expression. */
  String relation();

  /** The order of letters, as an expression. */
  String order();

  String letterType();

  /** The library module with the checker. */
  String module();

  /** The checker, as an expression. */
  String checker(LeanEvaluator evaluator);

  /** Whether the checker sorts. If not, it follows the swaps one by one. */
  boolean sorts();

  /** Whether the kernel can test the relation itself. */
  boolean isSmall();

  /** Defines the relation, if it is data. */
  void define(LeanDefinitions problem);

  /** A word, given the text of its letters. */
  String word(LeanDefinitions problem, List<String> letters);

  /** Recorded executions under a built-in relation. */
  record OfLogs(LogRelation builtIn) implements LeanRelation {
    @Override
    public String relation() {
      return sorts() ? "memory" : "tso";
    }

    @Override
    public String order() {
      return "Event.less";
    }

    @Override
    public String letterType() {
      return "Event";
    }

    @Override
    public String module() {
      return "Tracecert.Equivalence." + namespace();
    }

    @Override
    public String checker(LeanEvaluator evaluator) {
      return "(" + namespace() + ".checker " + evaluator.hash + ")";
    }

    @Override
    public boolean sorts() {
      return builtIn == LogRelation.MEMORY;
    }

    @Override
    public boolean isSmall() {
      return true;
    }

    @Override
    public void define(LeanDefinitions problem) {}

    @Override
    public String word(LeanDefinitions problem, List<String> letters) {
      return problem.events(letters);
    }

    private String namespace() {
      return builtIn == LogRelation.MEMORY ? "Memory" : "Tso";
    }
  }

  /** Words under a relation from a table. */
  record OfTable(Relation table) implements LeanRelation {
    private static final long MOST_ROWS = 2_000;
    private static final long MOST_TESTS = 10_000_000;
    private static final long KERNEL_TESTS = 500;

    public OfTable {
      long rows = (long) table.contexts().size() * table.letters().size();
      NoOpinion.requireAtMost(rows, MOST_ROWS, "Lean", "letters times contexts");
      NoOpinion.requireAtMost(tests(table), MOST_TESTS, "Lean", "letters cubed times contexts");
      TableNames.requireDistinct(table);
    }

    private static long tests(Relation table) {
      long letters = table.letters().size();
      return table.contexts().size() * letters * letters * letters;
    }

    @Override
    public String relation() {
      return "table.relation";
    }

    @Override
    public String order() {
      return "Table.less";
    }

    @Override
    public String letterType() {
      return "Nat";
    }

    @Override
    public String module() {
      return "Tracecert.Equivalence.Words";
    }

    @Override
    public String checker(LeanEvaluator evaluator) {
      return "(table.checker contextClasses)";
    }

    @Override
    public boolean sorts() {
      return table.contexts().size() == 1;
    }

    @Override
    public boolean isSmall() {
      return tests(table) <= KERNEL_TESTS
          && LeanExports.areShort(table.letters())
          && LeanExports.areShort(table.contexts());
    }

    @Override
    public void define(LeanDefinitions problem) {
      String targets =
          column(
              Arrays.asList(table.next()),
              row -> problem.names(TableNames.of(row, table.contexts())));
      String swaps =
          column(
              Arrays.asList(table.swaps()),
              rows ->
                  list(
                      Arrays.asList(rows),
                      row -> problem.names(TableNames.of(row, table.letters()))));
      problem.define(
          "table",
          "Table",
          ".named\n  (letters := %s)\n  (contexts := %s)\n  (targets :=\n  %s)\n  (swaps :=\n  %s)"
              .formatted(
                  problem.names(table.letters()), problem.names(table.contexts()), targets, swaps));
    }

    @Override
    public String word(LeanDefinitions problem, List<String> letters) {
      TableNames.requireWord(table, letters);
      return "table.word " + problem.names(letters);
    }
  }
}
