package org.tracecert.questions.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.Assignments;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * In which states can a While program end?
 *
 * @param initial assignments such as {@code x=1}; other variables start at 0
 * @param reduce whether the search uses partial-order reduction
 */
public record RunQuestion(
    Input program, ReorderingModel model, List<String> initial, boolean reduce)
    implements Question<RunAnswer> {
  @Override
  public List<Input> inputs() {
    return List.of(program);
  }

  @Override
  public Posed<RunAnswer> read() {
    Input values = Input.ofText("--init", String.join(",", initial));
    return pose(problem(program, model, Assignments.read(values)), reduce);
  }

  static ProgramProblem problem(
      Input program, ReorderingModel model, Map<String, BigInteger> initial) {
    return WhileReader.read(
        program,
        model,
        initial,
        name -> program.warn("--init sets " + name + ", which the program does not use"));
  }

  static Posed<RunAnswer> pose(ProgramProblem problem, boolean reduce) {
    return new Posed<>(
        problem,
        budget -> {
          ProgramEngine.Exploration found = ProgramEngine.explore(problem, reduce, budget);
          return new RunAnswer(found.certificate(), found.configurations(), found.limit());
        });
  }
}
