package org.tracecert.agda.robustness;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.nat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation;

/** States that a program is not robust. */
public final class RobustnessClaims {
  private static final int MAX_STEPS = 2000;
  private static final int MAX_TRANSITIONS = 2000;

  private RobustnessClaims() {}

  public static AgdaClaim of(RobustnessCertificate certificate) {
    boolean robust = certificate.verdict() == RobustnessCertificate.Verdict.ROBUST;
    Unstatable.unless(
        robust != (certificate.witness() instanceof Violation),
        "the witness is for the other verdict");
    if (!(certificate.witness() instanceof Violation violation)) {
      throw nothingToReplay();
    }
    return claim(
        Scope.whole("the program is not robust"), certificate.problem(), List.of(violation));
  }

  public static AgdaClaim of(FencesCertificate certificate) {
    List<Violation> violations =
        certificate.witness().bounds().stream()
            .flatMap(bound -> bound.violations().stream())
            .toList();
    Unstatable.unless(
        violations.isEmpty() == certificate.verdict().fences().isEmpty(),
        "fences and violations go together");
    if (violations.isEmpty()) {
      throw nothingToReplay();
    }
    Scope scope =
        Scope.part(
            "the program is not robust, by each of the violations",
            "the fences suffice and are the fewest");
    return claim(scope, certificate.problem(), violations);
  }

  private static NoOpinion nothingToReplay() {
    return new NoOpinion("Agda replays violations only, and this program is robust");
  }

  private static AgdaClaim claim(
      Scope scope, RobustnessProblem problem, List<Violation> violations) {
    NoOpinion.requireAtMost(
        violations.stream().mapToInt(v -> v.computation().size()).sum(),
        MAX_STEPS,
        "Agda",
        "steps");
    AgdaModule witness = new AgdaModule("Witness").open("Robustness", "Robustness.Check");
    List<String> names = new ArrayList<>();
    for (Violation violation : violations) {
      int n = names.size();
      witness
          .list(
              "steps" + n,
              "Step",
              violation.computation().stream().map(RobustnessClaims::step).toList())
          .list(
              "cycle" + n,
              "Nat × Order",
              violation.cycle().stream()
                  .map(edge -> Literals.tuple(nat(edge.from() + 1L), lower(edge.order())))
                  .toList());
      names.add(Literals.tuple("steps" + n, "cycle" + n));
    }
    witness
        .define("first", "Violation", names.get(0))
        .list("others", "Violation", names.subList(1, names.size()));
    return new AgdaClaim(
        scope,
        problem(problem),
        witness,
        new AgdaModule("Claim")
            .open("Robustness", "Robustness.Check", "Problem", "Witness")
            .define("claim", "NotRobust problem", "sound problem first others refl"));
  }

  private static AgdaModule problem(RobustnessProblem problem) {
    TransitionProgram program = problem.program();
    NoOpinion.requireAtMost(
        program.threads().stream().mapToInt(code -> code.transitions().size()).sum(),
        MAX_TRANSITIONS,
        "Agda",
        "transitions");
    AgdaModule module = new AgdaModule("Problem").open("Robustness");
    List<String> threads = new ArrayList<>();
    for (TransitionProgram.Code code : program.threads()) {
      String name = "transitions" + threads.size();
      module
          .comment("thread " + code.name())
          .list(
              name,
              "Transition",
              code.transitions().stream()
                  .map(
                      edge ->
                          apply(
                              "transition",
                              nat(edge.from()),
                              nat(edge.to()),
                              instruction(edge.instruction())))
                  .toList());
      threads.add(apply("code", nat(code.initial()), name));
    }
    return module
        .list("codes", "Code", threads)
        .list(
            "values",
            "Word × Word",
            program.locations().stream()
                .map(at -> Literals.tuple(word(at.address()), word(at.initial())))
                .toList())
        .define("problem", "Program", apply("program", lower(problem.model()), "codes", "values"));
  }

  private static String step(Violation.Step step) {
    return step instanceof Violation.Commit commit
        ? apply("commit", nat(step.thread()), word(commit.address()))
        : apply("execute", nat(step.thread()), nat(((Violation.Execute) step).transition()));
  }

  private static String instruction(TransitionInstruction instruction) {
    if (instruction instanceof TransitionInstruction.Read read) {
      return apply("read", nat(read.register()), expression(read.address()));
    } else if (instruction instanceof TransitionInstruction.Write write) {
      return apply("write", expression(write.value()), expression(write.address()));
    } else if (instruction instanceof TransitionInstruction.Local local) {
      return apply("local", nat(local.register()), expression(local.value()));
    } else if (instruction instanceof TransitionInstruction.Check check) {
      return apply("check", expression(check.condition()));
    }
    return instruction.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  private static String expression(IntExpression expression) {
    if (expression instanceof IntExpression.Binary binary) {
      return apply(
          "binary",
          lower(binary.operator()),
          expression(binary.left()),
          expression(binary.right()));
    } else if (expression instanceof IntExpression.Not not) {
      return apply("negation", expression(not.operand()));
    } else if (expression instanceof IntExpression.Register register) {
      return apply("register", nat(register.index()));
    }
    return apply("constant", word(((IntExpression.Constant) expression).value()));
  }

  private static String word(int value) {
    return nat(Integer.toUnsignedLong(value));
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
