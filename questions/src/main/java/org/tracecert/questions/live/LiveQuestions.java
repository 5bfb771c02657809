package org.tracecert.questions.live;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.live.LiveExport;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.live.LiveProblem;
import org.tracecert.certificates.live.LiveVerdict;
import org.tracecert.certificates.live.LiveWitness;
import org.tracecert.certificates.live.Objective;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.locks.LockProblems;
import org.tracecert.smt.Script;
import org.tracecert.smt.live.LiveEncoding;

/** How certificates about fair runs go back to their files, and on to the judges. */
public final class LiveQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              LiveCertificate.class,
              LiveQuestions::reread,
              LiveQuestions::smt,
              LiveQuestions::agda));

  private LiveQuestions() {}

  private static LiveQuestion reread(LiveCertificate certificate, List<Input> files) {
    LiveProblem problem = certificate.problem();
    boolean own = problem.objective() instanceof Objective.Automaton;
    if (files.size() != (own ? 2 : 1)) {
      throw new InputException(
          "--against: this certificate needs its program" + (own ? " and its automaton" : " only"));
    }
    ObjectiveChoice objective =
        own
            ? new ObjectiveChoice.InFile(files.get(1))
            : new ObjectiveChoice.Stated(problem.objective());
    return new LiveQuestion(files.get(0), objective, problem.finite());
  }

  private static Script smt(LiveCertificate certificate) {
    LockProblems.requireWellFormed(certificate.problem());
    return LiveEncoding.encode(certificate);
  }

  /** Agda is given an interleaving of the run tree to replay. */
  private static AgdaClaim agda(LiveCertificate certificate) {
    LockProblems.requireWellFormed(certificate.problem());
    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    Unstatable.unless(
        found == certificate.witness() instanceof LiveWitness.RunTree,
        "the witness is for the other verdict");
    if (!(certificate.witness() instanceof LiveWitness.RunTree tree)) {
      throw new NoOpinion("Agda replays finite runs only, and here there is no run");
    }
    List<ProcessInstance> run =
        RunTreeUnfolding.of(certificate.problem().program(), tree, LiveExport.MAX_TURNS + 1);
    Set<ProcessInstance.Fate> fates =
        run.stream().map(ProcessInstance::fate).collect(Collectors.toSet());
    if (fates.contains(ProcessInstance.Fate.REPEATS)
        || fates.contains(ProcessInstance.Fate.IMITATES)) {
      throw new NoOpinion("Agda replays finite runs only, and this one is infinite");
    }
    if (fates.contains(ProcessInstance.Fate.CUT)) {
      throw new NoOpinion(
          "Agda replays at most " + LiveExport.MAX_TURNS + " actions, and this run has more");
    }
    return LiveExport.export(certificate.problem(), RunTreeScheduler.interleave(run));
  }
}
