package org.tracecert.smt.relational;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * The half of a litmus result that says what cannot happen, under any model. The script asks for an
 * allowed execution that the verdict does not account for. The witness is never read.
 */
public final class RelationalEncoding {
  private static final int MOST_EVENTS = 300;

  private final RelationalProblem problem;
  private final RelationalVerdict verdict;
  private final Script script;
  private final Gates gates;
  private final SymbolicCandidate candidate;
  private final SymbolicModel model;

  private RelationalEncoding(RelationalCertificate certificate, Scope scope) {
    problem = certificate.problem();
    verdict = certificate.verdict();
    EventProgram program = problem.program();
    NoOpinion.requireAtMost(program.events().size(), MOST_EVENTS, "Z3", "events");
    script =
        new Script("QF_BV", scope)
            .comment("litmus test " + problem.name() + ", under " + problem.model().name());
    gates = new Gates(script);
    candidate = new SymbolicCandidate(program, script, gates);
    model =
        new SymbolicModel(problem.model(), new SymbolicBases(program, candidate, gates), script);
  }

  public static Script of(RelationalCertificate certificate) {
    Scope scope =
        Scope.part(
            "no allowed execution ends outside the listed states or raises another flag"
                + leftOut(certificate.verdict()),
            "each listed state and flag is reached, with these counts");
    return new RelationalEncoding(certificate, scope).askForMore(Terms.FALSE);
  }

  /** Also asks for a state that is called forbidden, or that an exact log and the verdict lack. */
  public static Script of(LogAuditCertificate certificate) {
    Scope scope =
        Scope.part(
            "the states called forbidden are, and no allowed state goes unlisted"
                + leftOut(certificate.witness().result()),
            "the other listed states are reached");
    RelationalEncoding encoding = new RelationalEncoding(certificate.litmus(), scope);
    LogAuditCertificate.Problem log = certificate.problem();
    String listed =
        Terms.or(
            Terms.bool(!log.exact()),
            encoding.endsIn(log.states()),
            encoding.endsIn(certificate.verdict().missing()));
    return encoding.askForMore(
        Terms.or(encoding.endsIn(certificate.verdict().forbidden()), Terms.not(listed)));
  }

  private static String leftOut(RelationalVerdict verdict) {
    return verdict.leftOut().isEmpty() && !verdict.circular()
        ? ""
        : ", apart from the executions that the verdict leaves out";
  }

  private Script askForMore(String alsoWrong) {
    requireOkFollows();
    if (verdict.circular()) {
      candidate.requireGrounded();
    }
    model.requireAllowed();
    List<String> wrong = new ArrayList<>(List.of(alsoWrong, Terms.not(endsIn(verdict.states()))));
    List<Exclusion> exclusions = problem.program().exclusions();
    for (int index = 0; index < exclusions.size(); index++) {
      Cause cause = exclusions.get(index).cause();
      String applies = candidate.holds(exclusions.get(index).condition());
      if (cause == Cause.REJECTED || (cause != Cause.FAULT && verdict.leftOut().contains(index))) {
        script.require(gates.not(applies));
      } else {
        wrong.add(applies);
      }
    }
    for (Axiom axiom : problem.model().axioms()) {
      if (axiom.role() == Axiom.Role.FLAG && !verdict.flags().contains(axiom.name())) {
        wrong.add(model.passes(axiom));
      } else if (axiom.role() == Axiom.Role.UNDEFINED_UNLESS
          && !verdict.flags().contains(Axiom.UNDEFINED)) {
        wrong.add(gates.not(model.passes(axiom)));
      }
    }
    wrong.add(model.unsettled());
    return script
        .inconclusiveIf(model.unsettled(), "a recursive definition needs more rounds than it got")
        .require(Terms.or(wrong));
  }

  private String endsIn(List<long[]> states) {
    List<String> ways = new ArrayList<>();
    for (long[] state : states) {
      Unstatable.unless(
          state.length == problem.observed().size(), "a state has the wrong number of values");
      ways.add(
          Terms.and(
              IntStream.range(0, state.length).mapToObj(i -> endsWith(i, state[i])).toList()));
    }
    return Terms.or(ways);
  }

  private String endsWith(int place, long value) {
    String observed = candidate.value(problem.observed().get(place).value());
    return gates.named(Terms.equal(observed, SymbolicCandidate.word(value)));
  }

  /** A verdict whose Ok or No contradicts its own states is no claim. */
  private void requireOkFollows() {
    long satisfying =
        verdict.states().stream().filter(state -> holds(problem.proposition(), state)).count();
    boolean ok =
        switch (problem.quantifier()) {
          case EXISTS -> satisfying > 0;
          case NOT_EXISTS -> satisfying == 0;
          case FORALL -> satisfying == verdict.states().size();
        };
    Unstatable.unless(ok == verdict.ok(), "Ok or No does not follow from the listed states");
  }

  private static boolean holds(Proposition proposition, long[] state) {
    if (proposition instanceof Proposition.Is is) {
      return state[is.place()] == is.value();
    } else if (proposition instanceof Proposition.Same same) {
      return state[same.left()] == state[same.right()];
    } else if (proposition instanceof Proposition.And and) {
      return and.operands().stream().allMatch(operand -> holds(operand, state));
    } else if (proposition instanceof Proposition.Or or) {
      return or.operands().stream().anyMatch(operand -> holds(operand, state));
    } else if (proposition instanceof Proposition.Implies rule) {
      return !holds(rule.premise(), state) || holds(rule.conclusion(), state);
    }
    return !holds(((Proposition.Not) proposition).operand(), state);
  }
}
