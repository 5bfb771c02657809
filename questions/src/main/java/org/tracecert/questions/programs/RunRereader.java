package org.tracecert.questions.programs;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/** Rereads a program, under the model and from the initial values that its certificate states. */
final class RunRereader implements Rereader<ProgramCertificate> {
  @Override
  public List<Input> ownFiles(ProgramCertificate certificate, List<Input> files) {
    return ownProgram(certificate, files);
  }

  @Override
  public Question<?> question(ProgramCertificate certificate, List<Input> files) {
    return new StatedRun(Rereader.onlyFile(files, "the program"), certificate.problem());
  }

  private record StatedRun(Input program, ProgramProblem stated) implements Question<RunAnswer> {
    @Override
    public List<Input> inputs() {
      return List.of(program);
    }

    @Override
    public Posed<RunAnswer> read() {
      // A variable of the program that starts at 0 counts as not given, so that its warnings recur.
      Set<ProgramProblem.Declaration> byDefault =
          Set.copyOf(
              WhileReader.read(Input.ofText(program.name(), program.text()), stated.model())
                  .variables());
      Map<String, BigInteger> initial = new HashMap<>();
      stated.variables().stream()
          .filter(variable -> !byDefault.contains(variable))
          .forEach(variable -> initial.put(variable.name(), variable.initial()));
      return RunQuestion.pose(RunQuestion.problem(program, stated.model(), initial), true);
    }
  }
}
