package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramProblem.Declaration;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.reordering.MemoryModel;
import org.tracecert.kernel.reordering.Program;

/** Lists the final states of a While program. */
public final class ProgramEngine {

  /** The configurations to visit in a program with a loop, unless the user sets a limit. */
  public static final long DEFAULT_MAX_STATES = 1_000_000;

  /**
   * The result of a search.
   *
   * @param configurations how many were visited
   * @param limit what stopped the search, if its outcome is {@code unknown}
   */
  public record Exploration(
      ProgramCertificate certificate, int configurations, Optional<String> limit) {}

  private final ProgramProblem problem;
  private boolean loops;

  private ProgramEngine(ProgramProblem problem) {
    this.problem = problem;
  }

  /** Explores the program, with partial-order reduction or without. */
  public static Exploration explore(ProgramProblem problem, boolean reduce, Budget budget) {
    return new ProgramEngine(problem).run(reduce, budget);
  }

  private Exploration run(boolean reduce, Budget budget) {
    Program<WhileOperation> program = compile(problem.program());
    ConfigurationSearch search =
        new ConfigurationSearch(
            model(),
            reduce ? ConfigurationSearch.Mode.REDUCED : ConfigurationSearch.Mode.ALL,
            loops ? budget.withDefaultMaxStates(DEFAULT_MAX_STATES) : budget);
    Optional<String> limit =
        search.explore(
            program,
            new VariableValues(problem.variables().stream().map(Declaration::initial).toList()));
    if (reduce && limit.isEmpty()) {
      search.preferRunsInOrder();
    }
    ProgramVerdict verdict =
        new ProgramVerdict(
            limit.isEmpty() ? ProgramVerdict.Outcome.EXPLORED : ProgramVerdict.Outcome.UNKNOWN,
            search.finals.keySet().stream().map(this::named).toList());
    return new Exploration(
        new ProgramCertificate(
            problem,
            verdict,
            ProgramWitnessWriter.of(search, problem.variables().size(), limit.isEmpty())),
        search.nodes.size(),
        limit);
  }

  private MemoryModel<VariableValues, WhileOperation> model() {
    return switch (problem.model()) {
      case WHILE -> new WhileModel();
      case SC -> new ScModel();
      case TSO -> new TsoModel();
      case ARMV8 -> throw new UnsupportedOperationException("armv8");
    };
  }

  private Map<String, BigInteger> named(VariableValues state) {
    Map<String, BigInteger> values = new LinkedHashMap<>();
    for (Declaration variable : problem.variables()) {
      values.put(variable.name(), state.get(values.size()));
    }
    return values;
  }

  private Program<WhileOperation> compile(WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return Program.of(
          WhileOperation.of(one.instruction(), problem.instructions().get(one.instruction())));
    } else if (statement instanceof WhileStatement.Sequence sequence) {
      return compile(sequence.parts(), Program::sequence, Program.skip());
    } else if (statement instanceof WhileStatement.Choice choice) {
      return compile(choice.parts(), Program::choice, Program.fail());
    } else if (statement instanceof WhileStatement.Parallel parallel) {
      return compile(parallel.parts(), Program::parallel, Program.skip());
    }
    loops = true;
    return Program.star(compile(((WhileStatement.Repeat) statement).body()));
  }

  private Program<WhileOperation> compile(
      List<WhileStatement> parts,
      BinaryOperator<Program<WhileOperation>> operator,
      Program<WhileOperation> none) {
    return parts.isEmpty()
        ? none
        : operator.apply(
            compile(parts.get(0)), compile(parts.subList(1, parts.size()), operator, none));
  }
}
