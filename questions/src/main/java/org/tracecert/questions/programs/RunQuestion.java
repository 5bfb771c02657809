package org.tracecert.questions.programs;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.Assignments;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * In which states can a While program end, and can one of its assertions fail?
 *
 * @param relation a {@code .rel} file, which takes the place of the model
 * @param initial assignments such as {@code x=1}; other variables start at 0
 * @param reduce whether the search uses partial-order reduction
 */
public record RunQuestion(
    Input program,
    ReorderingModel model,
    @Nullable Input relation,
    List<String> initial,
    boolean reduce)
    implements Question<RunAnswer> {
  @Override
  public List<Input> inputs() {
    return relation == null ? List.of(program) : List.of(program, relation);
  }

  @Override
  public Posed<RunAnswer> read() {
    Input values = Input.ofText("--init", String.join(",", initial));
    return pose(problem(program, model, relation, Assignments.read(values)), reduce);
  }

  static ProgramProblem problem(
      Input program,
      ReorderingModel model,
      @Nullable Input relation,
      Map<String, BigInteger> initial) {
    Consumer<String> unused =
        name -> program.warn("--init sets " + name + ", which the program does not use");
    return relation == null
        ? WhileReader.read(program, model, initial, unused)
        : WhileReader.read(program, relation, initial, unused);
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
