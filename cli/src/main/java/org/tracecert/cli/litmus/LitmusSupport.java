package org.tracecert.cli.litmus;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.litmus.LitmusExport;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.StateReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.litmus.LitmusEncoder;

/** Shows, rereads and exports the certificate of a litmus test. */
final class LitmusSupport implements KindSupport<LitmusCertificate> {

  static final String TRUSTED =
      "The reader, which lowers each instruction to a small common set, and the checker's statement"
          + " of the model: Arm's axioms as in herdtools7 7.58, or those of x86-TSO (Owens, Sarkar"
          + " and Sewell), PSO or SC. Executions past the bound on loops are not covered.";

  @Override
  public String trusted() {
    return TRUSTED;
  }

  @Override
  public Class<LitmusCertificate> type() {
    return LitmusCertificate.class;
  }

  @Override
  public boolean takesTestLists() {
    return true;
  }

  @Override
  public List<Input> ownFiles(LitmusCertificate certificate, List<Input> files) {
    return List.of(find(certificate.problem(), files));
  }

  /** The test that gives the problem, or failing that one of its name. */
  static Input find(LitmusProblem problem, List<Input> tests) {
    if (tests.size() == 1) {
      return tests.get(0);
    }
    List<Input> named =
        tests.stream().filter(test -> LitmusReader.name(test).equals(problem.name())).toList();
    if (named.isEmpty()) {
      throw new Rejection("against", "none of these tests is named " + problem.name());
    }
    return named.stream()
        .filter(test -> reread(problem, test).equals(problem))
        .findFirst()
        .orElse(named.get(0));
  }

  @Override
  public Object reread(LitmusCertificate certificate, List<Input> files) {
    return reread(certificate.problem(), files.get(0));
  }

  static LitmusProblem reread(LitmusProblem problem, Input file) {
    LitmusProblem own = LitmusReader.read(file).problem();
    boolean suits = own.architecture() == problem.architecture();
    return suits ? LitmusReader.read(file, problem.model(), problem.unroll()).problem() : own;
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(LitmusCertificate certificate, ShowOptions options, PrintWriter out) {
    Proposition outcome = outcome(certificate.problem(), options);
    OutcomeStory story = new OutcomeStory(certificate, out);
    story.listStates(options.all);
    story.tell(outcome, options.all);
  }

  @Override
  public Picture picture(LitmusCertificate certificate, ShowOptions options) {
    return ExecutionGraph.of(certificate, outcome(certificate.problem(), options));
  }

  @Override
  public Script smt(LitmusCertificate certificate) {
    return LitmusEncoder.encode(certificate);
  }

  @Override
  public AgdaClaim agda(LitmusCertificate certificate) {
    return LitmusExport.claim(certificate, Replays.of(certificate));
  }

  /** The user's outcome, or else the one that the test looks for. */
  static Proposition outcome(LitmusProblem problem, ShowOptions options) {
    if (options.outcome != null) {
      return StateReader.outcome(problem, Input.ofText("--outcome", options.outcome));
    }
    Proposition proposition = problem.condition().proposition();
    return problem.quantifier() == Quantifier.FORALL ? new Not(proposition) : proposition;
  }
}
