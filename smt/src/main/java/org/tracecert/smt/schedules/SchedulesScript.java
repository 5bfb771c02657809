package org.tracecert.smt.schedules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.schedules.BranchHoles.Side;

/**
 * Asks for a run that is in none of the listed classes or in two of them, or for a representative
 * that is no run. A run is a time for each action. The representatives and the cut into stages are
 * hints: the script fails if they are wrong.
 */
public final class SchedulesScript {
  private static final int MAX_REPRESENTATIVES = 1_100;

  private final Script script;
  private final List<String> faults = new ArrayList<>();
  private final UnrolledPvProgram program;
  private int symbols;

  private SchedulesScript(SchedulesProblem problem, Runs witness) {
    String proved =
        witness instanceof Runs.Classes
            ? "the representatives are runs, one of each class, so the count is right"
            : "the count is right";
    script = new Script("QF_LIA", Scope.part(proved, "the list of deadlocks is right"));
    program = new UnrolledPvProgram(problem);
  }

  /**
   * States that the count is wrong.
   *
   * @param staged for a witness that lists no stages, the branches with at most so many runs in
   *     each stage. They are not trusted.
   */
  public static Script of(SchedulesCertificate certificate, IntFunction<Stream<Branch>> staged) {
    BigInteger claimed = certificate.verdict().classes();
    Runs witness = certificate.witness().runs();
    if (witness instanceof Runs.Shadows || witness instanceof Runs.Positions || claimed == null) {
      throw new NoOpinion(
          "Z3 looks for a run outside the listed classes; give --unroll for a program with loops");
    }
    SchedulesScript encoder = new SchedulesScript(certificate.problem(), witness);
    List<Branch> branches =
        fewEnough(
            witness instanceof Runs.Classes classes
                ? classes.branches().stream()
                : staged.apply(MAX_REPRESENTATIVES + 1));
    encoder.requireAllBranches(branches);
    BigInteger count =
        branches.stream().map(encoder::branch).reduce(BigInteger.ZERO, BigInteger::add);
    encoder.faults.add(Terms.not(Terms.equal(Terms.number(count), Terms.number(claimed))));
    return encoder.script.require(Terms.or(encoder.faults));
  }

  private static List<Branch> fewEnough(Stream<Branch> all) {
    List<Branch> branches = new ArrayList<>();
    long listed = 0;
    for (Iterator<Branch> rest = all.iterator(); rest.hasNext(); ) {
      Script.stopIfInterrupted();
      Branch branch = rest.next();
      listed += branch.stages().stream().mapToLong(stage -> stage.representatives().length).sum();
      if (listed > MAX_REPRESENTATIVES) {
        throw new NoOpinion(
            "Z3 takes at most "
                + MAX_REPRESENTATIVES
                + " representatives, and this certificate has more");
      }
      branches.add(branch);
    }
    return branches;
  }

  private void requireAllBranches(List<Branch> branches) {
    Set<List<List<Integer>>> seen = new HashSet<>();
    for (Branch branch : branches) {
      List<List<Integer>> paths =
          Arrays.stream(branch.paths()).map(path -> Arrays.stream(path).boxed().toList()).toList();
      Unstatable.unless(
          paths.size() == program.paths.size()
              && IntStream.range(0, paths.size())
                  .allMatch(t -> program.paths.get(t).contains(paths.get(t)))
              && seen.add(paths),
          "a branch is repeated, or not the program's");
    }
    BigInteger all =
        program.paths.stream()
            .map(paths -> BigInteger.valueOf(paths.size()))
            .reduce(BigInteger.ONE, BigInteger::multiply);
    Unstatable.unless(all.equals(BigInteger.valueOf(seen.size())), "a branch is missing");
  }

  /** Stages multiply if they follow the order of each thread and no hole spans two of them. */
  private BigInteger branch(Branch branch) {
    List<List<Side>> holes = new ArrayList<>(new BranchHoles(program, branch.paths()).holes);
    int[] done = new int[branch.paths().length];
    int[] free = program.resources.stream().mapToInt(Resource::capacity).toArray();
    BigInteger count = BigInteger.ONE;
    for (Stage stage : branch.stages()) {
      SortedMap<Integer, List<Integer>> steps = new TreeMap<>();
      for (int step : stage.steps()) {
        steps.put(step, nextStep(branch.paths(), done, step));
      }
      Set<Integer> actions =
          steps.values().stream().flatMap(List::stream).collect(Collectors.toSet());
      Predicate<List<Side>> inside =
          hole ->
              hole.stream()
                  .allMatch(
                      side ->
                          actions.contains(side.enter())
                              && (side.leave() == BranchHoles.NEVER
                                  || actions.contains(side.leave())));
      stage(stage, steps, new StageMatrices(holes.stream().filter(inside).toList()));
      holes.removeIf(inside);
      for (int[] representative : stage.representatives()) {
        int least = perform(expand(representative, steps), free.clone());
        faults.add(Terms.less(Terms.number(least), Terms.number(0)));
      }
      perform(List.copyOf(actions), free);
      count = count.multiply(BigInteger.valueOf(stage.representatives().length));
    }
    Unstatable.unless(
        holes.isEmpty()
            && IntStream.range(0, done.length).allMatch(t -> done[t] == branch.paths()[t].length),
        "the stages do not divide the branch");
    return count;
  }

  /**
   * The fewest units left on the way. This covers the holes that {@link BranchHoles} leaves out.
   */
  private int perform(List<Integer> run, int[] free) {
    int least = 0;
    for (int number : run) {
      UnrolledPvProgram.Action action = program.actions.get(number);
      free[action.resource()] += action.takes() ? -1 : 1;
      least = Math.min(least, free[action.resource()]);
    }
    return least;
  }

  private List<Integer> nextStep(int[][] paths, int[] done, int step) {
    int thread = program.actions.get(step).thread();
    int[] path = paths[thread];
    Unstatable.unless(
        done[thread] < path.length && path[done[thread]] == step, "a stage is out of order");
    List<Integer> actions = new ArrayList<>();
    do {
      actions.add(path[done[thread]++]);
    } while (done[thread] < path.length && !program.actions.get(path[done[thread]]).takes());
    return actions;
  }

  private void stage(Stage stage, SortedMap<Integer, List<Integer>> steps, StageMatrices matrices) {
    Map<Integer, String> times = new HashMap<>();
    steps
        .values()
        .forEach(
            step ->
                step.forEach(
                    action -> times.put(action, script.declare("time" + symbols++, Script.INT))));
    List<List<List<Integer>>> threads =
        List.copyOf(
            steps.values().stream()
                .collect(
                    Collectors.groupingBy(
                        step -> program.actions.get(step.get(0)).thread(),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    List<String> entries = entries(matrices, times).map(this::name).toList();
    BitSet full = new BitSet();
    full.set(0, entries.size());
    String valid = name(Terms.and(ordered(threads, times), meets(full, matrices, entries)));
    List<BitSet> all = matrices.all(threads);
    String covered = Terms.FALSE;
    for (int[] representative : stage.representatives()) {
      List<Integer> run = expand(representative, steps);
      BitSet own = matrices.of(run);
      Map<Integer, String> places = new HashMap<>();
      run.forEach(action -> places.put(action, Terms.number(places.size())));
      faults.add(
          Terms.not(
              Terms.and(
                  ordered(threads, places),
                  meets(own, matrices, entries(matrices, places).toList()))));
      String member =
          name(
              Terms.or(
                  matrices.component(own, all).stream()
                      .map(matrix -> meets(matrix, matrices, entries))
                      .toList()));
      faults.add(Terms.and(valid, member, covered));
      covered = name(Terms.or(covered, member));
    }
    faults.add(Terms.and(valid, Terms.not(covered)));
  }

  private static List<Integer> expand(
      int[] representative, SortedMap<Integer, List<Integer>> steps) {
    Unstatable.unless(
        Arrays.stream(representative).sorted().boxed().toList().equals(List.copyOf(steps.keySet())),
        "a representative does not have the steps of its stage");
    return Arrays.stream(representative)
        .boxed()
        .flatMap(step -> Objects.requireNonNull(steps.get(step)).stream())
        .toList();
  }

  private static String ordered(List<List<List<Integer>>> threads, Map<Integer, String> times) {
    return Terms.and(
        threads.stream()
            .map(thread -> chain(thread.stream().flatMap(List::stream).toList(), times))
            .toList());
  }

  /** The matrix of the run with these times. */
  private static Stream<String> entries(StageMatrices matrices, Map<Integer, String> times) {
    return matrices.holes.stream()
        .flatMap(hole -> hole.stream().map(side -> entersLast(hole, side, times)));
  }

  private static String entersLast(List<Side> hole, Side side, Map<Integer, String> times) {
    return Terms.or(
        hole.stream()
            .filter(other -> other.thread() != side.thread() && other.leave() != BranchHoles.NEVER)
            .map(other -> chain(List.of(other.leave(), side.enter()), times))
            .toList());
  }

  /** The run's matrix shares an entry with this one in every row. */
  private static String meets(BitSet matrix, StageMatrices matrices, List<String> entries) {
    return Terms.and(
        IntStream.range(0, matrices.holes.size())
            .mapToObj(
                i ->
                    Terms.or(
                        IntStream.range(matrices.rows[i], matrices.rows[i + 1])
                            .filter(matrix::get)
                            .mapToObj(entries::get)
                            .toList()))
            .toList());
  }

  private static String chain(List<Integer> actions, Map<Integer, String> times) {
    return actions.size() < 2
        ? Terms.TRUE
        : Terms.apply(
            "<",
            actions.stream().map(action -> Objects.requireNonNull(times.get(action))).toList());
  }

  /** A constant that equals the term. Unlike a definition, it is not expanded at each use. */
  private String name(String term) {
    String name = script.declare("b" + symbols++, Script.BOOL);
    script.require(Terms.equal(name, term));
    return name;
  }
}
