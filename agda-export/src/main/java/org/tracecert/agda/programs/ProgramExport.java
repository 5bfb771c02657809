package org.tracecert.agda.programs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaConstant;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.CompiledClaim;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramVerdict.Outcome;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.RunStep;

/**
 * States the result of {@code run} in the semantics of {@code Programs.agda} or, for ARMv8, of
 * {@code Programs/Armv8.agda}. Agda replays the certificate's runs. For the rest it takes neither
 * the closed set nor the pivots: its verified checker visits every configuration itself.
 */
public final class ProgramExport {
  /** Tells how much work Agda would have. Nothing is trusted of it. */
  public interface ConfigurationCount {
    /** The configurations of a search without reduction, or the limit if there are no fewer. */
    int of(ProgramProblem problem, int limit);
  }

  private static final int MOST_INSTRUCTIONS = 1000;
  private static final int MOST_VALUES = 20_000;
  private static final int MOST_STEPS = 10_000;

  /** Nothing is simplified in a run, so its cost grows with the square of its length. */
  private static final int MOST_SQUARED_STEPS = 500_000;

  /** The limits on a search, in configurations times the instructions and variables. */
  private static final int QUICK_SEARCH = 20_000;

  private static final int MOST_TYPE_CHECKED = 200_000;
  private static final int MOST_COMPILED = 20_000_000;
  private static final int MOST_CONFIGURATIONS = 300_000;

  /** How many times more of the other measures a compiled checker takes. */
  private static final int COMPILED = 50;

  /** Under ARMv8, the search gives up after this many steps, and four for each unit of its size. */
  private static final int LEAST_FUEL = 10_000;

  private final ProgramCertificate certificate;
  private final boolean arm;
  private final WhileSpelling spelling;

  /** The variables and, unless it has a semantics of its own, the model. */
  private final List<AgdaConstant> setting = new ArrayList<>();

  private final Datum program;
  private final Datum states;
  private final List<int[]> runs = new ArrayList<>();
  private final int[] failure;
  private long steps;
  private long squares;

  private ProgramExport(ProgramCertificate certificate) {
    this.certificate = certificate;
    this.spelling = new WhileSpelling(certificate.problem());
    this.arm = certificate.problem().model() == ReorderingModel.ARMV8;
    requireAtMost(COMPILED);
    if (!arm) {
      setting.add(new AgdaConstant("model", "Model", spelling.model()));
    }
    setting.add(new AgdaConstant("variables", "List (String × Int)", spelling.variables()));
    this.program = spelling.program();
    this.states = spelling.states(certificate.verdict().states());
    Arrays.stream(certificate.witness().runs()).forEach(last -> runs.add(positions(last)));
    this.failure =
        positions(Objects.requireNonNullElse(certificate.witness().failure(), RunStep.START));
  }

  /** The claim for a certificate, which need not have been checked. */
  public static AgdaClaim of(ProgramCertificate certificate, ConfigurationCount count) {
    ProgramExport export = new ProgramExport(certificate);
    return switch (certificate.verdict().outcome()) {
      case EXPLORED -> AgdaClaim.wholeOrPart(() -> export.explored(count), export::runsOnly);
      case UNKNOWN -> export.runsOnly();
      case FAILED -> export.failed();
    };
  }

  private AgdaClaim explored(ConfigurationCount count) {
    ProgramProblem asked = certificate.problem();
    long size = 1L + asked.instructions().size() + asked.variables().size();
    int limit = (int) Math.min(MOST_CONFIGURATIONS, MOST_COMPILED / size);
    int configurations = count.of(asked, limit + 1);
    NoOpinion.requireAtMost(configurations, limit, "Agda", "configurations of this program");
    String safe = asked.hasAssertions() ? ", and no assertion can fail" : "";
    return claim(
        Scope.whole("the final states are exactly the listed ones" + safe),
        Datum.of("explored"),
        configurations * size);
  }

  private AgdaClaim runsOnly() {
    boolean explored = certificate.verdict().outcome() == Outcome.EXPLORED;
    if (certificate.verdict().states().isEmpty()) {
      throw new NoOpinion(
          (explored ? "the program has too many configurations for Agda to visit, and " : "")
              + "this certificate lists no final state whose run Agda could replay");
    }
    String confirmed = "each listed state has a run";
    String omitted =
        "there is no other final state"
            + (certificate.problem().hasAssertions() ? " and no assertion can fail" : "")
            + ", since the program has too many configurations without reduction";
    return claim(
        explored ? Scope.part(confirmed, omitted) : Scope.whole(confirmed), Datum.of("unknown"), 0);
  }

  private AgdaClaim failed() {
    Integer last = certificate.witness().failure();
    if (last == null) {
      throw new Unstatable("no step is named at which an assertion fails");
    }
    int assertion = certificate.witness().steps().get(last).instruction();
    String states = runs.isEmpty() ? "" : ", and each listed state has a run";
    return claim(
        Scope.whole("the assertion that is instruction " + assertion + " can fail" + states),
        Datum.of("failed", Datum.nat(assertion)),
        0);
  }

  private AgdaClaim claim(Scope scope, Datum outcome, long search) {
    List<Datum> arguments = new ArrayList<>(setting.stream().map(AgdaConstant::value).toList());
    arguments.addAll(List.of(program, states, outcome));
    arguments.addAll(List.of(Datum.list(runs, ProgramExport::numbers), numbers(failure)));
    long fuel = LEAST_FUEL + 4 * search;
    if (arm) {
      arguments.add(Datum.nat(fuel));
    }
    String theorem = arm ? "Armv8.result-sound" : "result-sound";
    return new AgdaClaim(
        scope,
        () -> {
          requireAtMost(1);
          NoOpinion.requireAtMost(
              search, MOST_TYPE_CHECKED, "Agda's type checker", "steps of search");
          return modules(outcome, fuel);
        },
        new CompiledClaim("Native.Programs", CompiledClaim.Style.LAZY, theorem, arguments),
        search > QUICK_SEARCH);
  }

  private List<AgdaModule> modules(Datum outcome, long fuel) {
    String semantics = arm ? "Programs.Armv8" : "Programs";
    AgdaModule stated = new AgdaModule("Problem").open(semantics, "Prelude.Names");
    stated
        .define(setting)
        .comment("A variable is the place of its name in that list, and in a state.")
        .define("the", "String → Variable", "placeIn (map fst variables)")
        .define("initial", "State", "map snd variables")
        .define("program", arm ? "List Thread" : "Program", spelling.source(stated))
        .define("states", "List State", states);
    String result =
        (arm ? "(start initial program)" : "model initial program")
            + " states "
            + outcome.source(stated, Datum.ARGUMENT);
    return List.of(
        stated,
        new AgdaModule("Witness").rows("runs", runs).numbers("failure", failure),
        new AgdaModule("Claim")
            .open(semantics, semantics + ".Check using (result-sound)", "Problem", "Witness")
            .define(
                "claim",
                "Result " + result,
                "result-sound " + result + " runs failure " + (arm ? fuel + " " : "") + "refl"));
  }

  /** The positions along a run, taken out of the tree. Under ARMv8 each is followed by its way. */
  private int[] positions(int last) {
    List<RunStep> tree = certificate.witness().steps();
    Deque<Integer> positions = new ArrayDeque<>();
    long length = 0;
    for (int at = last; at != RunStep.START; at = tree.get(at).after()) {
      Unstatable.unless(tree.get(at).after() < at, "a run goes round in a circle");
      if (arm) {
        positions.push(Objects.requireNonNullElse(tree.get(at).way(), 0));
      }
      positions.push(tree.get(at).position());
      length++;
    }
    steps += length;
    squares += length * length;
    requireAtMost(COMPILED);
    return positions.stream().mapToInt(position -> position).toArray();
  }

  private void requireAtMost(long factor) {
    ProgramProblem asked = certificate.problem();
    long values = (long) certificate.verdict().states().size() * asked.variables().size();
    NoOpinion.requireAtMost(asked.instructions().size(), MOST_INSTRUCTIONS, "Agda", "instructions");
    NoOpinion.requireAtMost(values, factor * MOST_VALUES, "Agda", "values in the final states");
    NoOpinion.requireAtMost(steps, factor * MOST_STEPS, "Agda", "steps in all runs");
    NoOpinion.requireAtMost(
        squares, factor * MOST_SQUARED_STEPS, "Agda", "squared steps, summed over the runs");
  }

  private static Datum numbers(int[] values) {
    return Datum.list(Arrays.stream(values).boxed().toList(), value -> Datum.nat(value));
  }
}
