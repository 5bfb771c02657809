package org.tracecert.agda.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaConstant;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.CompiledClaim;
import org.tracecert.agda.Datum;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.ClosedSet;
import org.tracecert.certificates.robustness.Evidence;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.MachineStates;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.Violation;

/**
 * States that a program is robust, that it is not, or that a set of fences is a least one. Agda
 * replays the certificate's violations. It takes no closed set from it, but searches for its own.
 */
public final class RobustnessClaims {
  /** The most transitions, and the most steps of violations, that the type checker takes. */
  private static final int MOST_TYPE_CHECKED = 2000;

  /** The most steps that the search may try, in the type checker and compiled. */
  private static final int FUEL = 50_000;

  private static final int COMPILED_FUEL = 5_000_000;

  /** The engine's set is seldom larger than Agda's, so past this size a search is hopeless. */
  private static final int MOST_STATES = 1_000_000;

  /** A search is left to the type checker if both the closed set and the program are this small. */
  private static final int FEW_STATES = 1000;

  private static final int FEW_TRANSITIONS = 100;

  private final RobustnessProblem problem;
  private final NamedProgram names;
  private final List<AgdaConstant> question = new ArrayList<>();
  private final int mostFuel;
  private long steps;

  private RobustnessClaims(RobustnessProblem problem, int mostFuel) {
    this.problem = problem;
    this.mostFuel = mostFuel;
    names = new NamedProgram(problem);
    question.add(new AgdaConstant("problem", "Program", names.program()));
  }

  public static AgdaClaim of(RobustnessCertificate certificate) {
    return of(certificate, COMPILED_FUEL);
  }

  static AgdaClaim of(RobustnessCertificate certificate, int mostFuel) {
    boolean robust = certificate.verdict() == RobustnessCertificate.Verdict.ROBUST;
    Unstatable.unless(
        robust != (certificate.witness() instanceof Violation),
        "the witness is for the other verdict");
    RobustnessClaims claims = new RobustnessClaims(certificate.problem(), mostFuel);
    return certificate.witness() instanceof Violation violation
        ? claims.notRobust(violation)
        : claims.robust(certificate.witness());
  }

  public static AgdaClaim of(FencesCertificate certificate) {
    FencesCertificate.Proof proof = certificate.witness();
    Unstatable.unless(
        (proof.repaired() == null) != (proof.explored() == null),
        "the witness needs exactly one of repaired and explored");
    return new RobustnessClaims(certificate.problem(), COMPILED_FUEL)
        .least(certificate.verdict().fences(), proof);
  }

  private AgdaClaim notRobust(Violation violation) {
    AgdaConstant witness = new AgdaConstant("violation", "Violation", violation(violation, "0"));
    return claim(
        "the program is not robust",
        "NotRobust problem",
        "not-robust-sound",
        fuel -> List.of(witness),
        false);
  }

  private AgdaClaim robust(Evidence set) {
    List<ThreadHints> hints = hints(Set.of());
    return claim(
        "the program is robust, with buffers of any length",
        "Robust problem",
        "robust-sound",
        fuel -> List.of(help(hints, fuel)),
        isLongSearch(hints, set));
  }

  private AgdaClaim least(List<Place> fences, FencesCertificate.Proof proof) {
    question.add(new AgdaConstant("fences", "List Place", names.places(fences)));
    List<ThreadHints> hints = hints(Set.copyOf(fences));
    AgdaConstant bounds =
        new AgdaConstant(
            "bounds",
            "List Bound",
            numbered(proof.bounds().size(), index -> bound(proof.bounds().get(index), index))
                .named("bounds", "Bound"));
    return claim(
        "the program is robust with the listed fences and buffers of any length, and with no fewer fences",
        "LeastFences problem fences",
        "least-sound",
        fuel -> List.of(help(hints, fuel), bounds),
        isLongSearch(hints, proof.set()));
  }

  /** The theorem takes the question's constants, and then those of the witness for some fuel. */
  private AgdaClaim claim(
      String words,
      String statement,
      String theorem,
      IntFunction<List<AgdaConstant>> witness,
      boolean large) {
    List<AgdaConstant> arguments =
        Stream.concat(question.stream(), witness.apply(mostFuel).stream()).toList();
    String proof =
        arguments.stream()
            .map(AgdaConstant::name)
            .collect(Collectors.joining(" ", theorem + " ", " refl"));
    return new AgdaClaim(
        Scope.whole(words + conditions()),
        () -> {
          NoOpinion.requireAtMost(
              transitions(), MOST_TYPE_CHECKED, "Agda's type checker", "transitions");
          NoOpinion.requireAtMost(steps, MOST_TYPE_CHECKED, "Agda's type checker", "steps");
          return List.of(
              new AgdaModule("Problem").open("Robustness").define(question),
              new AgdaModule("Witness")
                  .open("Robustness", "Robustness.Check")
                  .define(witness.apply(Math.min(FUEL, mostFuel))),
              new AgdaModule("Claim")
                  .open("Robustness", "Robustness.Check using (" + theorem + ")")
                  .open("Problem", "Witness")
                  .define("claim", statement, proof));
        },
        new CompiledClaim(
            "Native.Robustness",
            CompiledClaim.Style.LAZY,
            theorem,
            arguments.stream().map(AgdaConstant::value).toList()),
        large);
  }

  /** How the problem may differ from the user's file. */
  private String conditions() {
    TransitionProgram program = problem.program();
    boolean pointers =
        Objects.requireNonNullElse(program.assumesNoOverlap(), !program.locations().isEmpty());
    return (pointers ? ", assuming that pointers do not overlap" : "")
        + (program.source() == null
            ? ""
            : ", said of the While program's translation, whose values wrap round at 32 bits");
  }

  private long transitions() {
    return problem.program().threads().stream().mapToLong(code -> code.transitions().size()).sum();
  }

  private boolean isLongSearch(List<ThreadHints> hints, Evidence set) {
    if (hints.stream().allMatch(thread -> thread.isSeparated(problem.model()))) {
      return false;
    }
    int states =
        set instanceof ClosedSet closed
            ? closed.rows().length
            : ((MachineStates) set).states().size();
    NoOpinion.requireAtMost(states, MOST_STATES, "Agda", "states");
    return states > FEW_STATES || transitions() > FEW_TRANSITIONS;
  }

  private List<ThreadHints> hints(Set<Place> fences) {
    List<ThreadHints> hints = new ArrayList<>();
    for (Code code : problem.program().threads()) {
      int thread = hints.size();
      hints.add(new ThreadHints(code, state -> fences.contains(new Place(thread, state))));
    }
    return hints;
  }

  private static AgdaConstant help(List<ThreadHints> hints, int fuel) {
    Datum unfenced = numbered(hints.size(), t -> hints.get(t).unfencedStates("unfenced" + t));
    Datum live = numbered(hints.size(), t -> hints.get(t).liveRegisters("live" + t));
    return new AgdaConstant("help", "Hints", Datum.of("hints", unfenced, live, Datum.nat(fuel)));
  }

  private Datum bound(FencesCertificate.Bound bound, int index) {
    List<Violation> violations = bound.violations();
    return Datum.tuple(
        Datum.nat(bound.fences()),
        numbered(violations.size(), i -> violation(violations.get(i), index + "v" + i)));
  }

  /** Times count from 1 in Agda. The suffix makes the names of the two lists unique. */
  private Datum violation(Violation violation, String suffix) {
    steps += violation.computation().size();
    return Datum.tuple(
        Datum.list(violation.computation(), RobustnessClaims::step).named("steps" + suffix, "Step"),
        Datum.list(
                violation.cycle(),
                edge -> Datum.tuple(Datum.nat(edge.from() + 1L), Datum.of(edge.order())))
            .named("cycle" + suffix, "Nat × Order"));
  }

  private static Datum step(Violation.Step step) {
    Datum thread = Datum.nat(step.thread());
    return step instanceof Violation.Commit commit
        ? Datum.of("commit", thread, NamedProgram.word(commit.address()))
        : Datum.of("execute", thread, Datum.nat(((Violation.Execute) step).transition()));
  }

  private static Datum.Items numbered(int count, IntFunction<Datum> element) {
    return new Datum.Items(IntStream.range(0, count).mapToObj(element).toList());
  }
}
