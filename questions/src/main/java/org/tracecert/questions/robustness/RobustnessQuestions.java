package org.tracecert.questions.robustness;

import java.util.List;
import java.util.function.Function;
import org.tracecert.agda.robustness.RobustnessClaims;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.Rereader;
import org.tracecert.smt.robustness.RobustnessScripts;

/** How certificates about robustness go back to their files, and on to the judges. */
public final class RobustnessQuestions {
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              RobustnessCertificate.class,
              new ProgramRereader<>(RobustnessCertificate::problem),
              RobustnessScripts::of,
              RobustnessClaims::of),
          new QuestionKind<>(
              FencesCertificate.class,
              new ProgramRereader<>(FencesCertificate::problem),
              RobustnessScripts::of,
              RobustnessClaims::of));

  private RobustnessQuestions() {}

  /** Both kinds state the same problem. */
  private record ProgramRereader<C extends Certificate>(Function<C, RobustnessProblem> problem)
      implements Rereader<C> {
    @Override
    public boolean takesTestLists() {
      return true;
    }

    @Override
    public List<Input> ownFiles(C certificate, List<Input> files) {
      return ownProgram(certificate, files);
    }

    @Override
    public Question<?> question(C certificate, List<Input> files) {
      return new StatedRobustness(new TestFile(files.get(0), null), problem.apply(certificate));
    }
  }

  /** A certificate that is silent about pointers claims less, and so fits its file either way. */
  private record StatedRobustness(TestFile file, RobustnessProblem stated)
      implements Question<RobustAnswer> {
    @Override
    public List<Input> inputs() {
      return List.of(file.input());
    }

    @Override
    public Posed<RobustAnswer> read() {
      TransitionProgram read = RobustQuestion.program(file.open(), stated.model()).program();
      boolean silent = stated.program().assumesNoOverlap() == null && read.source() == null;
      RobustnessProblem problem =
          new RobustnessProblem(
              stated.model(),
              silent ? new TransitionProgram(read.threads(), read.locations()) : read);
      return new Posed<>(
          problem, budget -> new RobustAnswer.Decided(RobustnessEngine.decide(problem, budget)));
    }
  }
}
