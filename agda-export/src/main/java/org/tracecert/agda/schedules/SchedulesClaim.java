package org.tracecert.agda.schedules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.Branch;
import org.tracecert.certificates.schedules.Limits;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.Runs;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;
import org.tracecert.certificates.schedules.Stage;

/** States that the representatives are complete runs of the program. */
public final class SchedulesClaim {
  private static final int MAX_ACTIONS = 30_000;
  private static final int MAX_PATHS = 5_000;

  /** Each action of the unrolled text as thread, 1 for P or 0 for V, and resource. */
  private final List<int[]> actions = new ArrayList<>();

  private final SchedulesProblem problem;
  private int terms;

  private SchedulesClaim(SchedulesProblem problem) {
    this.problem = problem;
    for (int thread = 0; thread < problem.threads().size(); thread++) {
      number(problem.threads().get(thread), thread);
      long count = (long) paths(problem.threads().get(thread)).count();
      NoOpinion.requireAtMost(count, MAX_PATHS, "Agda", "ways through a thread");
    }
  }

  public static AgdaClaim of(SchedulesCertificate certificate) {
    Runs witness = certificate.witness().runs();
    if (witness instanceof Runs.Shadows || witness instanceof Runs.Positions) {
      throw new NoOpinion(
          "Agda replays the representatives of classes; give --unroll for a program with loops");
    }
    SchedulesProblem problem = certificate.problem();
    SchedulesClaim export = new SchedulesClaim(problem);
    List<int[]> runs =
        witness instanceof Runs.Forks forks
            ? export.runs(forks.representatives())
            : export.runs(((Runs.Classes) witness).branches());
    if (runs.isEmpty()) {
      throw new NoOpinion("Agda replays the representatives of classes, and there is none");
    }
    String capacities =
        Literals.nats(problem.resources().stream().mapToInt(Resource::capacity).toArray());
    return new AgdaClaim(
        Scope.part(
            "the representatives are complete runs of the program",
            "they are one of each class, or anything about deadlocks"),
        new AgdaModule("Problem")
            .open("Schedules")
            .list("threads", "Term", problem.threads().stream().map(export::term).toList())
            .define("problem", "Program", Literals.apply("program", capacities, "threads")),
        new AgdaModule("Witness")
            .open("Schedules", "Schedules.Check")
            .rows("encoded", runs)
            .define("runs", "List Run", "map decode encoded"),
        new AgdaModule("Claim")
            .open("Schedules", "Schedules.Check", "Problem", "Witness")
            .define("claim", "All (Complete problem) runs", "sound problem runs refl"));
  }

  private void number(PvTerm term, int thread) {
    Unstatable.unless(++terms <= Limits.TERMS, "the unrolled program is too large");
    if (term instanceof PvTerm.Take take) {
      actions.add(new int[] {thread, 1, take.resource()});
    } else if (term instanceof PvTerm.Release release) {
      actions.add(new int[] {thread, 0, release.resource()});
    } else if (term instanceof PvTerm.Sequence sequence) {
      sequence.terms().forEach(part -> number(part, thread));
    } else if (term instanceof PvTerm.Choice choice) {
      choice.terms().forEach(part -> number(part, thread));
    } else if (term instanceof PvTerm.Parallel parallel) {
      parallel.terms().forEach(part -> number(part, thread));
    } else if (term instanceof PvTerm.Loop loop) {
      Collections.nCopies(rounds(), loop.body()).forEach(body -> number(body, thread));
    }
  }

  private int rounds() {
    Integer rounds = problem.unroll();
    if (rounds == null || rounds < 0) {
      throw new Unstatable("a loop has no number of rounds");
    }
    return rounds;
  }

  private String term(PvTerm term) {
    if (term instanceof PvTerm.Take take) {
      return Literals.apply("P", Literals.nat(take.resource()));
    } else if (term instanceof PvTerm.Release release) {
      return Literals.apply("V", Literals.nat(release.resource()));
    } else if (term instanceof PvTerm.Sequence sequence && !sequence.terms().isEmpty()) {
      return joined("sequence", sequence.terms());
    } else if (term instanceof PvTerm.Choice choice) {
      Unstatable.unless(!choice.terms().isEmpty(), "a choice has no alternative");
      return joined("choice", choice.terms());
    } else if (term instanceof PvTerm.Parallel parallel && !parallel.terms().isEmpty()) {
      return joined("parallel", parallel.terms());
    } else if (term instanceof PvTerm.Loop loop) {
      return Literals.apply("repeat", Literals.nat(rounds()), term(loop.body()));
    }
    return "one";
  }

  private String joined(String operator, List<PvTerm> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? term(parts.get(0))
        : Literals.apply(
            operator,
            joined(operator, parts.subList(0, half)),
            joined(operator, parts.subList(half, parts.size())));
  }

  /** Upper bounds on the number of paths that Agda lists for a term, and on their length. */
  private record Paths(double count, int length) {}

  private Paths paths(PvTerm term) {
    if (term instanceof PvTerm.Choice choice) {
      return choice.terms().stream()
          .map(this::paths)
          .reduce(
              new Paths(0, 0),
              (p, q) -> new Paths(p.count() + q.count(), Math.max(p.length(), q.length())));
    } else if (term instanceof PvTerm.Sequence sequence) {
      return product(sequence.terms(), false);
    } else if (term instanceof PvTerm.Parallel parallel) {
      return product(parallel.terms(), true);
    } else if (term instanceof PvTerm.Loop loop) {
      return product(Collections.nCopies(rounds(), loop.body()), false);
    }
    return new Paths(1, term instanceof PvTerm.Assign ? 0 : 1);
  }

  private Paths product(List<PvTerm> parts, boolean shuffled) {
    double count = 1;
    int length = 0;
    for (PvTerm part : parts) {
      Paths next = paths(part);
      count *= next.count();
      for (int i = 1; shuffled && i <= next.length(); i++) {
        count = count * (length + i) / i;
      }
      length += next.length();
    }
    return new Paths(count, length);
  }

  private List<int[]> runs(int[][] representatives) {
    long size = Arrays.stream(representatives).mapToLong(run -> run.length).sum();
    NoOpinion.requireAtMost(size, MAX_ACTIONS, "Agda", "actions in representatives");
    return Arrays.stream(representatives)
        .map(run -> Arrays.stream(run).flatMap(a -> Arrays.stream(actions.get(a))).toArray())
        .toList();
  }

  /** Enough whole runs to use every representative of every stage. */
  private List<int[]> runs(List<Branch> branches) {
    List<int[]> runs = new ArrayList<>();
    long size = 0;
    for (Branch branch : branches) {
      int[] counts =
          branch.stages().stream().mapToInt(stage -> stage.representatives().length).toArray();
      int needed =
          Arrays.stream(counts).anyMatch(count -> count == 0)
              ? 0
              : Arrays.stream(counts).max().orElse(1);
      size += needed * Arrays.stream(branch.paths()).mapToLong(path -> path.length).sum();
      NoOpinion.requireAtMost(size, MAX_ACTIONS, "Agda", "actions in representatives");
      for (int i = 0; i < needed; i++) {
        runs.add(run(branch, i));
      }
    }
    return runs;
  }

  private int[] run(Branch branch, int index) {
    IntStream.Builder run = IntStream.builder();
    int[] done = new int[branch.paths().length];
    for (Stage stage : branch.stages()) {
      for (int step : stage.representatives()[index % stage.representatives().length]) {
        int thread = actions.get(step)[0];
        int[] path = branch.paths()[thread];
        Unstatable.unless(
            done[thread] < path.length && path[done[thread]] == step,
            "a representative leaves its branch");
        do {
          Arrays.stream(actions.get(path[done[thread]++])).forEach(run);
        } while (done[thread] < path.length && actions.get(path[done[thread]])[1] == 0);
      }
    }
    return run.build().toArray();
  }
}
