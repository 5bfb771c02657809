package org.tracecert.formats.robustness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.WhileInstruction.Ordering;
import org.tracecert.certificates.programs.WhileInstruction.Strength;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.IntExpression;
import org.tracecert.certificates.robustness.IntExpression.Binary;
import org.tracecert.certificates.robustness.IntExpression.Constant;
import org.tracecert.certificates.robustness.IntExpression.Not;
import org.tracecert.certificates.robustness.IntExpression.Operator;
import org.tracecert.certificates.robustness.IntExpression.Register;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionInstruction.Check;
import org.tracecert.certificates.robustness.TransitionInstruction.Local;
import org.tracecert.certificates.robustness.TransitionInstruction.Lock;
import org.tracecert.certificates.robustness.TransitionInstruction.Mfence;
import org.tracecert.certificates.robustness.TransitionInstruction.Noop;
import org.tracecert.certificates.robustness.TransitionInstruction.Read;
import org.tracecert.certificates.robustness.TransitionInstruction.Unlock;
import org.tracecert.certificates.robustness.TransitionInstruction.Write;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.ArrayBounds;
import org.tracecert.formats.programs.SourceStatement;
import org.tracecert.formats.programs.WhileSource;

/**
 * Translates one thread of a While program into a control graph. A shared variable's address is its
 * index. The thread cannot go on where an assertion fails or an index is out of range.
 *
 * <p>Each statement starts at a state of its own, and a loop has a second one at the end of its
 * body, so that a fence at a state is one fence in the text. No store is buffered on the way to a
 * state inside a statement, so a fence there does no more than one ahead of the statement.
 */
final class WhileThread {
  /** A control state. Two are the same only if they are one object. */
  static final class Node {
    final FenceSite site;
    final List<Arc> arcs = new ArrayList<>();

    private Node(FenceSite site) {
      this.site = site;
    }

    private Node to(TransitionInstruction instruction, Node target) {
      arcs.add(new Arc(instruction, target));
      return this;
    }
  }

  /** A transition. */
  record Arc(TransitionInstruction instruction, Node target) {}

  /** The register for what an atomic operation finds in memory. No variable has this name. */
  private static final String FOUND = "(found)";

  private static final Constant ZERO = new Constant(0);

  /** Each statement's states, from its last to its first. */
  final List<Node> nodes = new ArrayList<>();

  final NameNumbering registers = new NameNumbering();
  final Node initial;

  private final Input input;
  private final WhileSource source;
  private final Buffering model;
  private final Constant owner;
  private final Map<Integer, Local> initialisers = new LinkedHashMap<>();
  private FenceSite site;
  private int operators;

  WhileThread(Input input, WhileSource source, Buffering model, int thread) {
    this.input = input;
    this.source = source;
    this.model = model;
    owner = new Constant(thread + 1);
    SourceStatement body = source.threads().get(thread);
    site = new FenceSite.End(body);
    Node first = translate(body, node());
    site = first.site;
    initial = steps(first, initialisers.values().toArray(TransitionInstruction[]::new));
  }

  /** The state from which the thread executes the statement and then goes on from {@code next}. */
  private Node translate(SourceStatement statement, Node next) {
    if (statement instanceof SourceStatement.Sequence sequence) {
      Node first = next;
      for (int part = sequence.parts().size() - 1; part >= 0; part--) {
        first = translate(sequence.parts().get(part), first);
      }
      return first;
    } else if (statement instanceof SourceStatement.Labelled labelled) {
      return translate(labelled.body(), next);
    } else if (statement instanceof SourceStatement.Choice choice) {
      Node fork = before(statement);
      choice.parts().forEach(part -> fork.to(new Noop(), translate(part, next)));
      return fork;
    } else if (statement instanceof SourceStatement.If branch) {
      Node fork = before(statement);
      IntExpression holds = value(branch.condition());
      return fork.to(new Check(holds), translate(branch.then(), next))
          .to(new Check(new Not(holds)), translate(branch.otherwise(), next));
    } else if (statement instanceof SourceStatement.While loop) {
      enter(new FenceSite.Before(statement));
      IntExpression holds = value(loop.condition());
      return loop(statement, new Check(holds), loop.body(), new Check(new Not(holds)), next);
    } else if (statement instanceof SourceStatement.Repeat loop) {
      return loop(statement, new Noop(), loop.body(), new Noop(), next);
    }
    enter(new FenceSite.Before(statement));
    return action(statement, next);
  }

  private Node loop(
      SourceStatement loop,
      TransitionInstruction again,
      SourceStatement body,
      TransitionInstruction exit,
      Node next) {
    enter(new FenceSite.AfterBody(loop, body));
    Node afterRound = node();
    Node round = translate(body, afterRound);
    afterRound.to(again, round).to(exit, next);
    return before(loop).to(again, round).to(exit, next);
  }

  private Node action(SourceStatement statement, Node next) {
    if (statement instanceof SourceStatement.Test test) {
      return steps(next, new Check(value(test.condition())));
    } else if (statement instanceof SourceStatement.Assert assertion) {
      return steps(next, new Check(value(assertion.condition())));
    } else if (statement instanceof SourceStatement.Fence fence) {
      refuseUnderPso(fence.strength() == Strength.STORES, "fence stores");
      return steps(next, fence.strength() == null ? new Mfence() : new Noop());
    } else if (statement instanceof SourceStatement.Assign assign) {
      refuseUnderPso(assign.ordering() == Ordering.RELEASE, "release");
      return assignment(assign.target(), assign.value(), next);
    }
    Register found = new Register(registers.number(FOUND));
    if (statement instanceof SourceStatement.CompareAndSwap cas) {
      IntExpression matches = new Binary(Operator.EQUAL, found, value(cas.expected()));
      Node unlock = steps(result(cas.result(), matches, next), new Unlock());
      Node write = steps(unlock, new Write(value(cas.value()), address(cas.location())));
      Node compare = node().to(new Check(matches), write).to(new Check(new Not(matches)), unlock);
      return lockAndRead(found, cas.location(), compare);
    } else if (statement instanceof SourceStatement.Exchange swap) {
      return update(
          found, swap.location(), value(swap.value()), result(swap.result(), found, next));
    } else if (statement instanceof SourceStatement.FetchAndAdd add) {
      IntExpression sum = new Binary(Operator.PLUS, found, value(add.value()));
      return update(found, add.location(), sum, result(add.result(), found, next));
    }
    return statement instanceof SourceStatement.Lock lock
        ? handOver(found, lock.variable(), ZERO, owner, next)
        : handOver(found, ((SourceStatement.Unlock) statement).variable(), owner, ZERO, next);
  }

  private Node assignment(Formula target, Formula value, Node next) {
    if (source.isMemory(target)) {
      return inRange(target, steps(next, new Write(value(value), address(target))));
    } else if (source.isMemory(value)) {
      return inRange(value, steps(next, new Read(register(target), address(value))));
    }
    return steps(next, new Local(register(target), value(value)));
  }

  private Node update(Register found, Formula location, IntExpression value, Node next) {
    return lockAndRead(
        found, location, steps(next, new Write(value, address(location)), new Unlock()));
  }

  /** A section that finds another value never ends, which is as if it had not begun. */
  private Node handOver(Register found, int lock, Constant from, Constant to, Node next) {
    Check expected = new Check(new Binary(Operator.EQUAL, found, from));
    Node rest = steps(next, expected, new Write(to, new Constant(lock)), new Unlock());
    return lockAndRead(found, new Formula.Variable(lock), rest);
  }

  private Node lockAndRead(Register found, Formula location, Node next) {
    return inRange(location, steps(next, new Lock(), new Read(found.index(), address(location))));
  }

  private Node result(@Nullable Formula target, IntExpression value, Node next) {
    return target == null ? next : steps(next, new Local(register(target), value));
  }

  private Node inRange(Formula location, Node next) {
    return ArrayBounds.of(List.of(location))
        .map(within -> steps(next, new Check(value(within))))
        .orElse(next);
  }

  /** The state from which these instructions lead to {@code next}. */
  private Node steps(Node next, TransitionInstruction... instructions) {
    Node first = next;
    for (int i = instructions.length - 1; i >= 0; i--) {
      first = node().to(instructions[i], first);
    }
    return first;
  }

  private Node before(SourceStatement statement) {
    enter(new FenceSite.Before(statement));
    return node();
  }

  private void enter(FenceSite next) {
    site = next;
    operators = 0;
  }

  private Node node() {
    Node node = new Node(site);
    nodes.add(node);
    return node;
  }

  private IntExpression address(Formula location) {
    return location instanceof Formula.Element cell
        ? new Binary(Operator.PLUS, new Constant(cell.first()), value(cell.subscript().index()))
        : new Constant(((Formula.Variable) location).index());
  }

  private IntExpression value(Formula formula) {
    if (formula instanceof Formula.Constant constant) {
      return new Constant(word(constant.value()));
    } else if (formula instanceof Formula.Variable) {
      return new Register(register(formula));
    }
    require(
        ++operators <= TrencherReader.MAX_OPERATORS,
        "the statement has more than the limit of " + TrencherReader.MAX_OPERATORS + " operators");
    if (formula instanceof Formula.Not not) {
      return new Not(value(not.operand()));
    }
    Formula.Binary binary = (Formula.Binary) formula;
    // Each operator of While has a namesake that means the same on values that fit into a word.
    Operator operator = Operator.valueOf(binary.operator().name());
    return new Binary(operator, value(binary.left()), value(binary.right()));
  }

  private int register(Formula formula) {
    WhileSource.Variable variable = source.variables().get(((Formula.Variable) formula).index());
    int register = registers.number(variable.name().substring(variable.name().indexOf(':') + 1));
    require(
        register < TrencherReader.MAX_REGISTERS,
        "the thread has more than the limit of " + TrencherReader.MAX_REGISTERS + " registers");
    if (variable.initial().signum() != 0) {
      initialisers.put(register, new Local(register, new Constant(word(variable.initial()))));
    }
    return register;
  }

  private int word(BigInteger value) {
    require(value.bitLength() < Integer.SIZE, WhileFile.tooLarge(value));
    return value.intValue();
  }

  /** The machine has no fence for stores alone, and a full one would hide a load that overtakes. */
  private void refuseUnderPso(boolean ordersStores, String words) {
    require(
        !ordersStores || model != Buffering.PSO,
        "robust has no '" + words + "' under pso; write a full 'fence', or leave it out");
  }

  private void require(boolean holds, String cause) {
    if (!holds) {
      throw input.errorAt(site.statement().span().start(), cause);
    }
  }
}
