package org.tracecert.certificates.programs.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.programs.WhileInstruction;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.certificates.programs.check.WhileSemantics.Configuration;

/**
 * The induction step of {@link PivotRule}, for every pivot that the checker accepts and not only
 * those that the engine picks. Runs are compared by length, so loops need not end.
 */
class PivotRuleTest {
  private static final int LONGEST = 6;
  private static final int SHARED = 2;
  private static final int THREADS = 2;

  @Property(tries = 240, seed = "542")
  void aPivotKeepsTheFinalStatesOfEachLength(@ForAll long seed, @ForAll ReorderingModel model) {
    ProgramProblem problem = new Generator(new Random(seed), model).problem();
    WhileSyntaxRules.check(problem);
    Ends ends = new Ends(new WhileSemantics(problem, Allowance.forTables()), new HashMap<>());
    ends.of(ends.machine().start, LONGEST);
    for (Question question : List.copyOf(ends.known().keySet())) {
      WhileTerm program = question.from().program();
      for (int pivot = 0; question.length() > 0 && pivot < program.size; pivot++) {
        List<Integer> positions;
        try {
          positions =
              PivotRule.firstPositions(ends.machine().actions, program, pivot).stream()
                  .boxed()
                  .toList();
        } catch (Rejection noPivot) {
          continue;
        }
        assertThat(program.nullable).isFalse();
        assertThat(ends.by(positions, question)).isEqualTo(ends.known().get(question));
      }
    }
  }

  private record Question(Configuration from, int length) {}

  /** The final states of the runs that have exactly a given length. */
  private record Ends(WhileSemantics machine, Map<Question, Set<List<BigInteger>>> known) {
    Set<List<BigInteger>> of(Configuration from, int length) {
      if (length == 0) {
        return from.program().nullable ? Set.of(machine.values(from)) : Set.of();
      }
      Question question = new Question(from, length);
      Set<List<BigInteger>> states = known.get(question);
      if (states == null) {
        states = by(IntStream.range(0, from.program().size).boxed().toList(), question);
        known.put(question, states);
      }
      return states;
    }

    Set<List<BigInteger>> by(List<Integer> positions, Question question) {
      Configuration from = question.from();
      Set<List<BigInteger>> states = new HashSet<>();
      for (int position : positions) {
        machine
            .steps(from, position, from.program().actionAt(position))
            .forEach(step -> states.addAll(of(step.next(), question.length() - 1)));
      }
      return states;
    }
  }

  /** Two threads with two shared variables, two registers each, and loops without a bound. */
  private static final class Generator {
    private final Random random;
    private final ReorderingModel model;
    private final List<WhileInstruction> instructions = new ArrayList<>();
    private int thread;

    Generator(Random random, ReorderingModel model) {
      this.random = random;
      this.model = model;
    }

    ProgramProblem problem() {
      List<WhileStatement> threads = new ArrayList<>();
      for (thread = 0; thread < THREADS; thread++) {
        threads.add(statement(thread == 0 ? 4 : 1 + random.nextInt(2)));
      }
      Collections.shuffle(threads, random);
      return new ProgramProblem(
          model,
          IntStream.range(0, SHARED + 2 * THREADS)
              .mapToObj(i -> new ProgramProblem.Declaration("v" + i, BigInteger.ZERO))
              .toList(),
          instructions,
          new WhileStatement.Parallel(threads));
    }

    private WhileStatement statement(int size) {
      WhileStatement plain = size == 1 ? instruction() : pair(size);
      return switch (random.nextInt(10)) {
        case 0 -> new WhileStatement.Repeat(plain);
        case 1 -> new WhileStatement.Choice(List.of(plain, new WhileStatement.Sequence(List.of())));
        default -> plain;
      };
    }

    private WhileStatement pair(int size) {
      int split = 1 + random.nextInt(size - 1);
      List<WhileStatement> parts = List.of(statement(split), statement(size - split));
      int kind = random.nextInt(5);
      if (kind == 0) {
        return new WhileStatement.Choice(parts);
      }
      return kind == 1 && !model.hasLoadsAndStores()
          ? new WhileStatement.Parallel(parts)
          : new WhileStatement.Sequence(parts);
    }

    private WhileStatement instruction() {
      boolean tso = model.hasLoadsAndStores();
      int shared = random.nextInt(SHARED);
      Formula value =
          new Formula.Binary(
              Formula.Operator.PLUS,
              new Formula.Variable(register()),
              new Formula.Constant(BigInteger.valueOf(instructions.size() + 1L)));
      instructions.add(
          switch (random.nextInt(9)) {
            case 0 -> new WhileInstruction.Fence();
            case 1, 2 ->
                new WhileInstruction.Test(
                    new Formula.Binary(
                        Formula.Operator.EQUAL,
                        new Formula.Variable(tso || random.nextBoolean() ? register() : shared),
                        new Formula.Constant(BigInteger.ZERO)));
            case 3 -> new WhileInstruction.Assign(register(), value);
            case 4, 5 ->
                tso
                    ? new WhileInstruction.Load(register(), shared)
                    : new WhileInstruction.Assign(register(), new Formula.Variable(shared));
            default ->
                tso
                    ? new WhileInstruction.Store(shared, value)
                    : new WhileInstruction.Assign(shared, value);
          });
      return new WhileStatement.Do(instructions.size() - 1);
    }

    private int register() {
      return SHARED + 2 * thread + random.nextInt(2);
    }
  }
}
