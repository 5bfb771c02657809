package org.tracecert.smt.litmus;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.litmus.UnrolledNode.Access;
import org.tracecert.smt.litmus.Words64.Word;

/** Unrolls threads into trees of guarded nodes. Addresses stay symbolic. */
final class Unrolling {

  private static final int MAX_NODES = 250;
  private static final int MAX_STEPS = 100_000;

  /** A thread on one branch of its tree. */
  static final class Branching {
    final Map<String, Word> registers = new HashMap<>();
    private final List<UnrolledNode> nodes = new ArrayList<>();
    private final Map<Integer, Integer> rounds = new HashMap<>();
    String guard = Terms.TRUE;
    private Word control = Words64.constant(0, false);
    private @Nullable UnrolledNode reservation;
    private int next;

    private Branching copy() {
      Branching copy = new Branching();
      copy.registers.putAll(registers);
      copy.nodes.addAll(nodes);
      copy.rounds.putAll(rounds);
      copy.guard = guard;
      copy.control = control;
      copy.reservation = reservation;
      copy.next = next;
      return copy;
    }
  }

  final List<UnrolledNode> nodes = new ArrayList<>();

  private final LitmusProblem problem;
  private final Words64 words;
  private final Deque<Branching> open = new ArrayDeque<>();
  private int thread;
  private int steps;

  Unrolling(LitmusProblem problem, Words64 words) {
    this.problem = problem;
    this.words = words;
  }

  /** Adds a thread's nodes, and returns the branches that reach the end of its code. */
  List<Branching> unroll(int number) {
    thread = number;
    Processor processor = problem.threads().get(number);
    Branching root = new Branching();
    processor
        .registers()
        .forEach((name, value) -> root.registers.put(name, Words64.constant(value, true)));
    open.push(root);
    List<Branching> finished = new ArrayList<>();
    while (!open.isEmpty()) {
      NoOpinion.requireAtMost(++steps, MAX_STEPS, "Z3", "unrolled instructions");
      Branching at = open.pop();
      if (at.next == processor.code().size()) {
        finished.add(at);
      } else {
        execute(at, processor.code().get(at.next++));
      }
    }
    return finished;
  }

  private void execute(Branching at, Instruction instruction) {
    if (instruction instanceof Jump jump) {
      jump(at, jump.target(), true);
    } else if (instruction instanceof Branch branch) {
      branch(at, branch);
    } else if (instruction instanceof Select select) {
      String holds = isTrue(evaluate(at, select.condition()));
      when(at, holds, yes -> choose(yes, select, select.ifTrue()));
      when(at, Words64.not(holds), no -> choose(no, select, select.ifFalse()));
    } else if (instruction instanceof StoreExclusive store) {
      storeExclusive(at, store);
    } else {
      straight(at, instruction);
      open.push(at);
    }
  }

  private void straight(Branching at, Instruction instruction) {
    if (instruction instanceof Assign assign) {
      at.registers.put(assign.register(), evaluate(at, assign.value()));
    } else if (instruction instanceof Fence fence) {
      add(at, fence.barrier(), null);
    } else if (instruction instanceof Load load) {
      UnrolledNode read =
          read(at, evaluate(at, load.address()), load.bits(), load.ordering(), false);
      at.registers.put(load.register(), read.memory().value());
      at.reservation = load.exclusive() ? read : at.reservation;
    } else if (instruction instanceof Store store) {
      Word address = evaluate(at, store.address());
      Word value = evaluate(at, store.value());
      add(at, null, new Access(true, address, value, store.bits(), store.ordering(), false, -1));
    } else if (instruction instanceof Update update) {
      Word address = evaluate(at, update.address());
      UnrolledNode read = read(at, address, update.bits(), Ordering.PLAIN, true);
      at.registers.put(update.register(), read.memory().value());
      Word value = evaluate(at, update.value());
      add(
          at,
          null,
          new Access(true, address, value, update.bits(), Ordering.PLAIN, true, read.id()));
    }
  }

  private void branch(Branching at, Branch branch) {
    Word condition = evaluate(at, branch.condition());
    at.control = words.after(at.control, condition, Terms.TRUE);
    String taken = branch.target() == at.next ? Terms.FALSE : isTrue(condition);
    boolean counts = !condition.fixed() || problem.architecture() == Architecture.X86;
    when(at, taken, yes -> jump(yes, branch.target(), counts));
    when(at, Words64.not(taken), open::push);
  }

  private void jump(Branching at, int target, boolean counts) {
    boolean back = counts && target < at.next;
    if (!back || at.rounds.merge(target, 1, Integer::sum) <= problem.unroll()) {
      at.next = target;
      open.push(at);
    }
  }

  private void choose(Branching at, Select select, Expression chosen) {
    Word value = evaluate(at, chosen);
    Word picked = words.after(value, evaluate(at, select.condition()), Terms.TRUE);
    at.registers.put(
        select.register(),
        new Word(value.term(), value.constant(), false, value.reads(), picked.picks()));
    open.push(at);
  }

  private void storeExclusive(Branching at, StoreExclusive store) {
    UnrolledNode read = at.reservation;
    at.reservation = null;
    String succeeds = Terms.FALSE;
    if (read != null && read.memory().bits() == store.bits()) {
      Word address = evaluate(at, store.address());
      Word value = evaluate(at, store.value());
      Access write =
          new Access(true, address, value, store.bits(), store.ordering(), false, read.id());
      succeeds =
          Terms.and(words.fresh(Script.BOOL), Words64.equal(address, read.memory().address()));
      when(
          at,
          succeeds,
          yes -> {
            add(yes, null, write);
            setStatus(yes, store, 0);
          });
    }
    when(at, Words64.not(succeeds), no -> setStatus(no, store, 1));
  }

  private void setStatus(Branching at, StoreExclusive store, int status) {
    at.registers.put(store.status(), Words64.constant(status, false));
    open.push(at);
  }

  private void when(Branching at, String condition, Consumer<Branching> then) {
    if (!condition.equals(Terms.FALSE)) {
      Branching child = at.copy();
      child.guard = words.name(Script.BOOL, Terms.and(at.guard, condition));
      then.accept(child);
    }
  }

  private UnrolledNode read(
      Branching at, Word address, int bits, Ordering ordering, boolean locked) {
    Map<Integer, String> itself = Map.of(nodes.size(), Terms.TRUE);
    Word value = new Word(words.fresh(Words64.SORT), null, false, itself, itself);
    value = words.after(value, address, Terms.TRUE);
    String unwritten = Terms.TRUE;
    for (int i = at.nodes.size() - 1; i >= 0; i--) {
      if (at.nodes.get(i).writes()) {
        Access write = at.nodes.get(i).memory();
        String there = Words64.equal(write.address(), address);
        String last = Terms.and(unwritten, there);
        value = words.after(words.after(value, write.address(), last), write.value(), last);
        unwritten = words.name(Script.BOOL, Terms.and(unwritten, Words64.not(there)));
      }
    }
    return add(at, null, new Access(false, address, value, bits, ordering, locked, -1));
  }

  private UnrolledNode add(Branching at, @Nullable Barrier barrier, @Nullable Access access) {
    NoOpinion.requireAtMost(nodes.size() + 1, MAX_NODES, "Z3", "unrolled accesses and barriers");
    UnrolledNode node =
        new UnrolledNode(
            nodes.size(), thread, List.copyOf(at.nodes), at.guard, at.control, barrier, access);
    nodes.add(node);
    at.nodes.add(node);
    return node;
  }

  private static String isTrue(Word condition) {
    return Words64.not(Words64.equal(condition, Words64.constant(0, true)));
  }

  Word evaluate(Branching at, Expression expression) {
    if (expression instanceof Binary binary) {
      return words.apply(
          binary.operator(), evaluate(at, binary.left()), evaluate(at, binary.right()));
    }
    return expression instanceof Register register
        ? at.registers.getOrDefault(register.name(), Words64.constant(0, false))
        : Words64.constant(((Constant) expression).value(), true);
  }
}
