package org.tracecert.engines.programs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ProgramProblem.Declaration;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ConfigurationSearch.Mode;
import org.tracecert.kernel.reordering.Program;

/** Lists the final states of a While program, or finds a run in which an assertion fails. */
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
  private final List<InstructionFacts> instructions = new ArrayList<>();
  private boolean loops;

  private ProgramEngine(ProgramProblem problem) {
    this.problem = problem;
    problem
        .instructions()
        .forEach(one -> instructions.add(InstructionFacts.of(instructions.size(), one)));
  }

  /** Explores the program, with partial-order reduction or without. */
  public static Exploration explore(ProgramProblem problem, boolean reduce, Budget budget) {
    return new ProgramEngine(problem).run(reduce, budget);
  }

  private Exploration run(boolean reduce, Budget budget) {
    Program<WhileOperation> program = compile(problem.program());
    ScModel model = model();
    VariableValues start =
        model.start(problem.variables().stream().map(Declaration::initial).toList());
    boolean reduced = reduce && model.conservative();
    // Under ARMv8 a loop can run ahead without end, and would drown a failure that is near.
    boolean failureFirst = loops && problem.model() == ReorderingModel.ARMV8;
    Optional<ConfigurationSearch> failing =
        reduced && failureFirst ? plainFailure(model, program, start) : Optional.empty();
    if (failing.isPresent()) {
      return result(failing.get(), failing.get().nodes.size(), Optional.empty());
    }
    ConfigurationSearch search =
        new ConfigurationSearch(
            problem,
            model,
            reduced ? Mode.REDUCED : Mode.ALL,
            loops ? budget.withDefaultMaxStates(DEFAULT_MAX_STATES) : budget);
    Optional<String> limit = search.explore(program, start);
    if (reduced && search.failure == null && limit.isEmpty()) {
      search.preferRunsInOrder();
    } else if (reduced && !failureFirst) {
      failing = plainFailure(model, program, start);
    }
    return result(
        failing.orElse(search),
        search.nodes.size(),
        failing.isPresent() ? Optional.empty() : limit);
  }

  /**
   * A small search that finds a failure with as little overtaking as it can. Its run shows what the
   * failure needs, and no pivot can keep running ahead of it.
   */
  private Optional<ConfigurationSearch> plainFailure(
      ScModel model, Program<WhileOperation> program, VariableValues start) {
    boolean inOrder = problem.model() == ReorderingModel.SC && problem.relation() == null;
    List<Mode> modes = inOrder ? List.of(Mode.ALL) : List.of(Mode.IN_ORDER, Mode.ONCE, Mode.TWICE);
    for (Mode mode : problem.hasAssertions() ? modes : List.<Mode>of()) {
      ConfigurationSearch search = ConfigurationSearch.small(problem, model, mode);
      search.explore(program, start);
      if (search.failure != null) {
        return Optional.of(search);
      }
    }
    return Optional.empty();
  }

  private Exploration result(ConfigurationSearch search, int visited, Optional<String> limit) {
    ProgramVerdict verdict =
        search.failure != null
            ? new ProgramVerdict(ProgramVerdict.Outcome.FAILED, List.of())
            : new ProgramVerdict(
                limit.isEmpty() ? ProgramVerdict.Outcome.EXPLORED : ProgramVerdict.Outcome.UNKNOWN,
                search.finals.keySet().stream().map(this::named).toList());
    return new Exploration(
        new ProgramCertificate(problem, verdict, ProgramWitnessWriter.of(search, limit.isEmpty())),
        visited,
        limit);
  }

  private ScModel model() {
    List<InstructionPair> relation = problem.relation();
    return switch (problem.model()) {
      case WHILE -> new WhileModel();
      case SC -> relation == null ? new ScModel() : new RelationModel(instructions, relation);
      case TSO -> new TsoModel();
      case ARMV8 -> new Armv8Model(problem);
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
      return Program.of(WhileOperation.of(instructions.get(one.instruction())));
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
