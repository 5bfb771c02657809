package org.tracecert.lean;

import static org.tracecert.lean.LeanDefinitions.column;
import static org.tracecert.lean.LeanDefinitions.list;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.judges.Letters;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Partitions;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** The problem and the witness of a claim about words, while they are written. */
final class LeanWords {
  /** In all words of a claim together. */
  private static final int MOST_EVENTS = 4_000_000;

  private static final int KERNEL_EVENTS = 60;
  private static final int MOST_RUNS = 1_000;

  /** Where the checker follows each swap: the positions by which all events move. */
  private static final long MOST_DISTANCE = 50_000_000;

  private final LeanRelation relation;
  final LeanDefinitions problem;
  final LeanDefinitions witness;
  private long distance;

  LeanWords(LeanRelation relation, List<List<String>> words, LeanEvaluator ifSmall) {
    this.relation = relation;
    long events = words.stream().mapToLong(List::size).sum();
    requireEvents(events);
    boolean small =
        events <= KERNEL_EVENTS
            && words.size() <= KERNEL_EVENTS
            && relation.isSmall()
            && LeanExports.areShort(words.stream().flatMap(List::stream).toList());
    LeanEvaluator evaluator = small ? ifSmall : LeanEvaluator.COMPILER;
    problem = new LeanDefinitions("Tracecert.Relations", evaluator);
    witness = new LeanDefinitions(relation.module(), evaluator);
    relation.define(problem);
  }

  /** The claim that a test of the relation's checker proves, with these further modules. */
  LeanClaim claim(
      Scope scope,
      String statement,
      String test,
      String theorem,
      String arguments,
      String... modules) {
    String checker = relation.checker(problem.evaluator()) + ".";
    return new LeanClaim(
        scope,
        problem,
        witness,
        new LeanClaim.Proof(
            Stream.concat(Stream.of(relation.module()), Stream.of(modules)).toList(),
            statement,
            checker + test + arguments,
            checker + theorem + arguments));
  }

  static List<List<String>> letters(List<Log> logs) {
    requireEvents(logs.stream().mapToLong(Log::size).sum());
    return logs.stream().map(Letters::of).toList();
  }

  private static void requireEvents(long events) {
    NoOpinion.requireAtMost(events, MOST_EVENTS, "Lean", "events in all words");
  }

  void defineWord(String name, List<String> letters) {
    problem.define(name, "List " + relation.letterType(), relation.word(problem, letters));
  }

  void defineSteps(List<List<String>> steps, List<String> letters) {
    problem.define(
        "form",
        "List (List " + relation.letterType() + ")",
        problem.evaluator() == LeanEvaluator.KERNEL
            ? column(steps, step -> relation.word(problem, step))
            : "pieces %s\n  (%s)"
                .formatted(
                    problem.numbers(steps.stream().mapToInt(List::size).toArray()),
                    relation.word(problem, letters)));
  }

  void defineGroups(List<List<String>> runs, int[][] classes, List<Moves> moves) {
    NoOpinion.requireAtMost(runs.size(), MOST_RUNS, "Lean", "runs");
    Partitions.require(classes, runs.size(), moves.size());
    IntStream.range(0, runs.size()).forEach(run -> defineWord("run" + (run + 1), runs.get(run)));
    problem.define(
        "groups",
        "List (List (List " + relation.letterType() + "))",
        column(
            Arrays.asList(classes),
            members -> list(Arrays.stream(members).boxed().toList(), run -> "run" + (run + 1))));
    int[] sizes = Arrays.stream(classes).mapToInt(members -> members.length).toArray();
    List<int[]> positions =
        Arrays.stream(classes)
            .flatMapToInt(Arrays::stream)
            .mapToObj(run -> positions(moves.get(run), runs.get(run)))
            .toList();
    witness.define(
        "witness",
        "List (List Positions)",
        "pieces %s\n  (%s)".formatted(witness.numbers(sizes), witness.rows(positions)));
  }

  /** Renumbers the classes from 1, with 0 for a context that has none. */
  void defineClassesOfContexts(int @Nullable [] classes) {
    if (relation instanceof LeanRelation.OfTable) {
      Map<Integer, Integer> numbers = new HashMap<>(Map.of(-1, 0));
      int[] renumbered =
          Arrays.stream(classes == null ? new int[0] : classes)
              .map(number -> numbers.computeIfAbsent(number, unused -> numbers.size()))
              .toArray();
      witness.define("contextClasses", "List Nat", witness.numbers(renumbered));
    } else {
      Unstatable.unless(classes == null, "only a table has classes of contexts");
    }
  }

  int[] positions(Moves moves, List<String> word) {
    int[] positions = FinalPositions.of(moves, word.size());
    if (!relation.sorts()) {
      distance += FinalPositions.distance(positions);
      NoOpinion.requireAtMost(
          distance, MOST_DISTANCE, "Lean", "positions moved by all events under this relation");
    }
    return positions;
  }
}
