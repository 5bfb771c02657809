package org.tracecert.engines.schedules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.Stage;
import org.tracecert.engines.Budget;

/** One run of each class of a certificate, made on demand, as the numbers of its actions. */
public final class Representatives {
  private final BigInteger count;
  private final Function<BigInteger, int[]> runs;

  private Representatives(BigInteger count, Function<BigInteger, int[]> runs) {
    this.count = count;
    this.runs = runs;
  }

  /** A program that loops has none. */
  public static Representatives of(SchedulesCertificate certificate) {
    PvControlFlow flow = new PvControlFlow(certificate.problem());
    BigInteger count = Objects.requireNonNullElse(certificate.verdict().classes(), BigInteger.ZERO);
    Runs witness = certificate.witness().runs();
    if (witness instanceof Runs.NormalForms automaton) {
      Budget budget = Budget.unlimited();
      ClassNumbers numbers =
          new ClassNumbers(flow, new BurstTable(flow, budget), automaton, budget);
      return new Representatives(numbers.count(), numbers::run);
    } else if (witness instanceof Runs.Forks forks) {
      return new Representatives(count, number -> forks.representatives()[number.intValue()]);
    }
    List<Branch> branches = witness instanceof Runs.Classes listed ? listed.branches() : List.of();
    NavigableMap<BigInteger, Branch> firsts = new TreeMap<>();
    BigInteger first = BigInteger.ZERO;
    for (Branch branch : branches) {
      firsts.put(first, branch);
      first = first.add(count(branch));
    }
    return new Representatives(
        first,
        number -> {
          Map.Entry<BigInteger, Branch> entry = firsts.floorEntry(number);
          return run(flow, entry.getValue(), number.subtract(entry.getKey()));
        });
  }

  public BigInteger count() {
    return count;
  }

  public Stream<int[]> all() {
    return Stream.iterate(
            BigInteger.ZERO, number -> number.compareTo(count) < 0, BigInteger.ONE::add)
        .map(runs);
  }

  /** All runs if there are at most so many, and otherwise so many at even distances. */
  public Stream<int[]> spread(int most) {
    BigInteger shown = count.min(BigInteger.valueOf(most));
    return IntStream.range(0, shown.intValue())
        .mapToObj(i -> runs.apply(count.multiply(BigInteger.valueOf(i)).divide(shown)));
  }

  private static BigInteger count(Branch branch) {
    return branch.stages().stream()
        .map(stage -> BigInteger.valueOf(stage.representatives().length))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** The number has a digit for each stage, which chooses among its representatives. */
  private static int[] run(PvControlFlow flow, Branch branch, BigInteger number) {
    IntArrayList run = new IntArrayList();
    int[] done = new int[flow.threads()];
    BigInteger weight = count(branch);
    for (Stage stage : branch.stages()) {
      BigInteger size = BigInteger.valueOf(stage.representatives().length);
      weight = weight.divide(size);
      for (int step : stage.representatives()[number.divide(weight).mod(size).intValue()]) {
        int thread = flow.action(step).thread();
        int[] path = branch.paths()[thread];
        do {
          run.add(path[done[thread]++]);
        } while (done[thread] < path.length && !flow.action(path[done[thread]]).takes());
      }
    }
    return run.toIntArray();
  }
}
