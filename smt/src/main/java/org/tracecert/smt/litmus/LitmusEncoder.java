package org.tracecert.smt.litmus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.certificates.litmus.AuditProblem.Claim;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusVerdict;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** The half of a litmus result that says what cannot happen. The witness is never read. */
public final class LitmusEncoder {

  private final LitmusProblem problem;
  private final Script script;
  private final List<String> state;

  private LitmusEncoder(LitmusProblem problem, Scope scope) {
    this.problem = problem;
    this.script = new Script("QF_BV", scope).comment("litmus test " + problem.name());
    AllowedExecutions executions = new AllowedExecutions(problem, script);
    Condition filter = problem.filter();
    script.require(holds(filter.proposition(), executions.state(filter.places())));
    this.state = executions.state(problem.condition().places());
  }

  /** Asks for an allowed execution that ends outside the listed states. */
  public static Script encode(LitmusCertificate certificate) {
    Scope scope =
        Scope.part(
            "no allowed execution ends outside the listed states",
            "each listed state is reached, with these counts");
    LitmusEncoder encoder = new LitmusEncoder(certificate.problem(), scope);
    encoder.requireOkFollows(certificate.verdict());
    return encoder.script.require(Terms.not(encoder.endsIn(certificate.verdict().states())));
  }

  /** Asks for one in a state that is called forbidden, or that neither log nor verdict has. */
  public static Script encode(AuditCertificate certificate) {
    Scope scope =
        Scope.part(
            "the states called forbidden are, and no allowed state goes unlisted",
            "the other listed states are reached");
    AuditProblem log = certificate.problem();
    LitmusEncoder encoder = new LitmusEncoder(log.test(), scope);
    encoder.requireOkFollows(certificate.witness().result());
    String listed =
        Terms.or(
            Terms.bool(log.claim() == Claim.OBSERVED),
            encoder.endsIn(log.states()),
            encoder.endsIn(certificate.verdict().missing()));
    return encoder.script.require(
        Terms.or(
            encoder.endsIn(certificate.verdict().forbidden()),
            Terms.not(listed),
            Terms.not(encoder.endsIn(certificate.witness().result().states()))));
  }

  private String endsIn(List<long[]> states) {
    List<String> ways = new ArrayList<>();
    for (long[] values : states) {
      Unstatable.unless(values.length == state.size(), "a state has the wrong number of values");
      ways.add(
          Terms.and(
              IntStream.range(0, values.length)
                  .mapToObj(i -> Terms.equal(state.get(i), Words64.number(values[i])))
                  .toList()));
    }
    return Terms.or(ways);
  }

  /** A verdict whose Ok or No contradicts its own states is no claim. */
  private void requireOkFollows(LitmusVerdict verdict) {
    Set<String> truths = new HashSet<>();
    for (long[] values : verdict.states()) {
      List<String> numbers = Arrays.stream(values).mapToObj(Words64::number).toList();
      truths.add(holds(problem.condition().proposition(), numbers));
    }
    boolean ok =
        switch (problem.quantifier()) {
          case EXISTS -> truths.contains(Terms.TRUE);
          case NOT_EXISTS -> !truths.contains(Terms.TRUE);
          case FORALL -> !truths.contains(Terms.FALSE);
        };
    Unstatable.unless(ok == verdict.ok(), "Ok or No does not follow from the listed states");
  }

  /** On a state of numbers, this is just true or false. */
  private static String holds(Proposition proposition, List<String> values) {
    Function<List<Proposition>, List<String>> each =
        operands -> operands.stream().map(operand -> holds(operand, values)).toList();
    if (proposition instanceof Is is) {
      return equal(values.get(is.place()), Words64.number(is.value()));
    } else if (proposition instanceof Same same) {
      return equal(values.get(same.left()), values.get(same.right()));
    } else if (proposition instanceof And and) {
      return Terms.and(each.apply(and.operands()));
    } else if (proposition instanceof Or or) {
      return Terms.or(each.apply(or.operands()));
    } else if (proposition instanceof Implies rule) {
      return Terms.or(Words64.not(holds(rule.premise(), values)), holds(rule.conclusion(), values));
    }
    return Words64.not(holds(((Not) proposition).operand(), values));
  }

  /** Only numbers start with something other than a letter. */
  private static String equal(String a, String b) {
    boolean numbers = !Character.isLetter(a.charAt(0)) && !Character.isLetter(b.charAt(0));
    return numbers ? Terms.bool(a.equals(b)) : Terms.equal(a, b);
  }
}
