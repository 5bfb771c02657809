package org.tracecert.questions.robustness;

import java.util.List;
import java.util.regex.Pattern;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.engines.robustness.RobustnessEngine;
import org.tracecert.engines.robustness.RobustnessMethod;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.formats.robustness.ProgramFile;
import org.tracecert.formats.robustness.TrencherReader;
import org.tracecert.formats.robustness.WhileFile;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * Can store buffers break a program?
 *
 * @param file in While or in Trencher's format, or an x86 litmus test
 * @param method the automaton whose search decides
 * @param fences whether to find a smallest set of fences that makes it robust
 * @param allThreads whether the proof lets every thread delay stores
 */
public record RobustQuestion(
    TestFile file, Buffering model, Method method, boolean fences, boolean allThreads)
    implements Question<RobustAnswer> {
  /** The values of {@code --method}. */
  public enum Method {
    TWO_HEADS(RobustnessMethod.TWO_HEADS),
    THREE_HEADS(RobustnessMethod.THREE_HEADS);

    private final RobustnessMethod engine;

    Method(RobustnessMethod engine) {
      this.engine = engine;
    }
  }

  /** The formats are told apart by content: a litmus test starts with its architecture. */
  private static final Pattern LITMUS = Pattern.compile("\\s*+([A-Z]|[(/]\\*|//)");

  /** A file in Trencher's format with a title or a foreign comment gets that format's error. */
  private static final Pattern THREAD = Pattern.compile("(?mi)^[ \\t]*+thread\\s");

  private static final Pattern TRANSITION = Pattern.compile("(?mi)^[ \\t]*+transition\\s");

  /** A While program is known by its name, or else by a statement outside the comments. */
  private static final Pattern WHILE_NAME = Pattern.compile("(?i)\\.while(\\.gz)?$");

  private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^[^#\\n]*?:=");
  private static final Pattern ARCHITECTURE =
      Pattern.compile("(?m)^[ \\t]*+(X86(_64)?|AArch64|ARM|RISCV|PPC|MIPS|C)[ \\t]++[^:]");

  @Override
  public List<Input> inputs() {
    return List.of(file.input());
  }

  @Override
  public Posed<RobustAnswer> read() {
    ProgramFile program = program(file.open(), model);
    RobustnessProblem problem = new RobustnessProblem(model, program.program());
    return new Posed<>(
        problem,
        budget ->
            fences
                ? new RobustAnswer.Repaired(
                    RobustnessEngine.fences(problem, method.engine, allThreads, budget),
                    program,
                    file.input())
                : new RobustAnswer.Decided(
                    RobustnessEngine.decide(problem, method.engine, allThreads, budget)));
  }

  static ProgramFile program(Input input, Buffering model) {
    String text = input.text();
    boolean trencher =
        THREAD.matcher(text).find()
            && TRANSITION.matcher(text).find()
            && !text.stripLeading().startsWith("X86");
    if (WHILE_NAME.matcher(input.name()).find()
        || (!trencher && ASSIGNMENT.matcher(text).find() && !ARCHITECTURE.matcher(text).find())) {
      return new WhileFile(input, model);
    }
    return LITMUS.matcher(text).lookingAt() && !trencher
        ? new LitmusProgram(input)
        : TrencherReader.read(input);
  }
}
