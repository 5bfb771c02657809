package org.tracecert.agda.schedules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.schedules.PvTerm;
import org.tracecert.certificates.schedules.Resource;
import org.tracecert.certificates.schedules.SchedulesCertificate;
import org.tracecert.certificates.schedules.SchedulesProblem;

/** States the number of classes of a program without loops, and its exact list of deadlocks. */
public final class SchedulesClaim {
  private static final int MAX_TERMS = 1_000;
  private static final int MAX_STEPS = 6_000;

  /** Agda's time for a step grows with the number of terms. */
  private static final int MAX_STEPS_TIMES_TERMS = 300_000;

  private final SchedulesProblem problem;
  private final List<PvCode> threads;
  private final int[] capacities;
  private int actions;
  private int terms;

  private SchedulesClaim(SchedulesProblem problem) {
    this.problem = problem;
    Unstatable.unless(
        problem.resources().stream().map(Resource::name).distinct().count()
            == problem.resources().size(),
        "two resources have one name");
    threads = problem.threads().stream().map(this::code).toList();
    capacities = problem.resources().stream().mapToInt(Resource::capacity).toArray();
  }

  public static AgdaClaim of(SchedulesCertificate certificate) {
    return of(certificate, UnaryOperator.identity());
  }

  /** Tests pass an edit that forges the rows of the witness. */
  static AgdaClaim of(SchedulesCertificate certificate, UnaryOperator<List<int[]>> edit) {
    BigInteger classes = certificate.verdict().classes();
    if (classes == null) {
      throw new NoOpinion("Agda counts classes of runs; give --unroll for a program with loops");
    }
    int[][] deadlocks = certificate.verdict().deadlocks();
    Unstatable.unless(
        certificate.problem().deadlocks() == (deadlocks != null),
        "deadlocks are not listed exactly when they are asked for");
    SchedulesClaim export = new SchedulesClaim(certificate.problem());
    List<int[]> rows =
        ClassGraph.rows(
            new PvCode.Joined(PvCode.Form.PARALLEL, export.threads),
            export.capacities,
            Math.min(MAX_STEPS, MAX_STEPS_TIMES_TERMS / Math.max(1, export.terms)));
    AgdaModule claim =
        new AgdaModule("Claim")
            .open("Prelude.Evidence", "Schedules", "Schedules.Check", "Problem", "Witness");
    return new AgdaClaim(
        Scope.whole(statement(classes, deadlocks)),
        export.problem(classes, deadlocks),
        new AgdaModule("Witness").rows("witness", edit.apply(rows)),
        deadlocks == null
            ? claim.define(
                "claim",
                "Classes problem count",
                "evidence (checkClasses problem count witness) refl")
            : claim.define(
                "claim",
                "Classes problem count × Deadlocks problem deadlocks",
                "evidence (checkAll problem count deadlocks witness) refl"));
  }

  private static String statement(BigInteger classes, int @Nullable [][] deadlocks) {
    String count = "the number of classes is exactly " + classes;
    if (deadlocks == null) {
      return count;
    }
    return deadlocks.length == 0
        ? count + ", and no deadlock is reachable"
        : count + ", and the reachable deadlocks are exactly the " + deadlocks.length + " listed";
  }

  private AgdaModule problem(BigInteger classes, int @Nullable [][] deadlocks) {
    List<String> declared =
        problem.resources().stream()
            .map(r -> Literals.tuple(Literals.string(r.name()), Literals.nat(r.capacity())))
            .toList();
    AgdaModule module =
        new AgdaModule("Problem")
            .open("Schedules")
            .list("capacities", "String × Nat", declared)
            .list("threads", "Term", problem.threads().stream().map(this::term).toList())
            .define("problem", "Program", "program capacities threads")
            .define("count", "Nat", Literals.nat(classes));
    if (deadlocks != null) {
      List<ThreadPoints> points =
          deadlocks.length == 0
              ? List.of()
              : threads.stream()
                  .map(thread -> new ThreadPoints(thread, capacities.length))
                  .toList();
      List<String> names = new ArrayList<>();
      for (int[] deadlock : deadlocks) {
        names.add("deadlock" + (names.size() + 1));
        define(names.get(names.size() - 1), deadlock, points, module);
      }
      module.list("deadlocks", "Position", names);
    }
    return module;
  }

  /** Agda knows a deadlock by the actions that wait there, and the free units of each resource. */
  private void define(
      String constant, int[] deadlock, List<ThreadPoints> points, AgdaModule module) {
    int[] signals =
        IntStream.range(0, capacities.length)
            .filter(r -> problem.resources().get(r).isSignal())
            .toArray();
    Unstatable.unless(
        deadlock.length == threads.size() + signals.length, "a deadlock is no position");
    int[] free = capacities.clone();
    IntStream.Builder waiting = IntStream.builder();
    StringBuilder words =
        new StringBuilder("At " + Arrays.toString(deadlock) + ", these actions wait:");
    for (int thread = 0; thread < threads.size(); thread++) {
      ThreadPoints.Point point = points.get(thread).numbered(deadlock[thread]);
      Arrays.setAll(free, r -> free[r] + point.gained()[r]);
      for (PvCode.Offer offer : point.left().offers()) {
        PvCode.Action action = offer.action();
        waiting.add(action.number());
        words.append(
            " " + thread + (action.takes() ? ":P(" : ":V(") + name(action.resource()) + ")");
      }
    }
    for (int i = 0; i < signals.length; i++) {
      free[signals[i]] = deadlock[threads.size() + i];
    }
    module
        .comment(words.toString())
        .define(
            constant,
            "Position",
            Literals.nats(waiting.build().toArray()) + " , " + Literals.nats(free));
  }

  private String name(int resource) {
    return problem.resources().get(resource).name();
  }

  private PvCode code(PvTerm term) {
    if (++terms > MAX_TERMS) {
      throw new NoOpinion(
          "Agda takes at most " + MAX_TERMS + " terms after unrolling, and this program has more");
    }
    if (term instanceof PvTerm.Take take) {
      return new PvCode.Action(actions++, true, take.resource());
    } else if (term instanceof PvTerm.Release release) {
      return new PvCode.Action(actions++, false, release.resource());
    } else if (term instanceof PvTerm.Sequence sequence) {
      return code(PvCode.Form.SEQUENCE, sequence.terms());
    } else if (term instanceof PvTerm.Choice choice) {
      return code(PvCode.Form.CHOICE, choice.terms());
    } else if (term instanceof PvTerm.Parallel parallel) {
      return code(PvCode.Form.PARALLEL, parallel.terms());
    } else if (term instanceof PvTerm.Loop loop) {
      return code(PvCode.Form.SEQUENCE, Collections.nCopies(rounds(), loop.body()));
    }
    return PvCode.done();
  }

  private PvCode code(PvCode.Form form, List<PvTerm> parts) {
    List<PvCode> codes = new ArrayList<>();
    parts.forEach(part -> codes.add(code(part)));
    return new PvCode.Joined(form, codes);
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
      return "P " + Literals.string(name(take.resource()));
    } else if (term instanceof PvTerm.Release release) {
      return "V " + Literals.string(name(release.resource()));
    } else if (term instanceof PvTerm.Sequence sequence) {
      return joined(" ∙ ", sequence.terms());
    } else if (term instanceof PvTerm.Choice choice) {
      Unstatable.unless(!choice.terms().isEmpty(), "a choice has no alternative");
      return joined(" ⊕ ", choice.terms());
    } else if (term instanceof PvTerm.Parallel parallel) {
      return joined(" ∥ ", parallel.terms());
    } else if (term instanceof PvTerm.Loop loop) {
      return "repeat " + Literals.nat(rounds()) + " (" + term(loop.body()) + ")";
    }
    return "one";
  }

  private String joined(String operator, List<PvTerm> parts) {
    return parts.isEmpty()
        ? "one"
        : parts.stream().map(this::term).collect(Collectors.joining(operator, "(", ")"));
  }
}
