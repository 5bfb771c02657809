package org.tracecert.questions.live;

import java.util.List;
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

  /** Agda is given an interleaving of the run tree to replay, or else all configurations. */
  private static AgdaClaim agda(LiveCertificate certificate) {
    LockProblems.requireWellFormed(certificate.problem());
    boolean found = certificate.verdict() == LiveVerdict.FOUND;
    Unstatable.unless(
        found == certificate.witness() instanceof LiveWitness.RunTree,
        "the witness is for the other verdict");
    if (!(certificate.witness() instanceof LiveWitness.RunTree tree)) {
      return LiveExport.noRun(certificate.problem());
    }
    List<ProcessInstance> run =
        RunTreeUnfolding.of(certificate.problem().program(), tree, LiveExport.MAX_TURNS + 1);
    if (run.stream().anyMatch(LiveQuestions::spawnsForEver)) {
      throw new NoOpinion(
          "Agda takes only runs with boundedly many processes, and this one spawns for ever");
    }
    if (run.stream().anyMatch(instance -> instance.fate() == ProcessInstance.Fate.CUT)) {
      throw new NoOpinion(
          "Agda replays at most " + LiveExport.MAX_TURNS + " actions, and this run has more");
    }
    RunTreeScheduler.Schedule schedule = RunTreeScheduler.interleave(run);
    return schedule.cycle().isEmpty()
        ? LiveExport.finiteRun(certificate.problem(), schedule.stem())
        : LiveExport.lasso(certificate.problem(), schedule.stem(), schedule.cycle());
  }

  private static boolean spawnsForEver(ProcessInstance instance) {
    return instance.fate() == ProcessInstance.Fate.IMITATES
        || (instance.fate() == ProcessInstance.Fate.REPEATS
            && instance.actions().stream().skip(instance.cycle()).anyMatch(a -> a.child() != null));
  }
}
