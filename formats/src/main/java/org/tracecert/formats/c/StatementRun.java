package org.tracecert.formats.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.c.CSyntax.Binary;
import org.tracecert.formats.c.CSyntax.Call;
import org.tracecert.formats.c.CSyntax.Expression;
import org.tracecert.formats.c.CSyntax.Literal;
import org.tracecert.formats.c.CSyntax.Name;
import org.tracecert.formats.c.CSyntax.Pointee;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/** The events of one assignment, call or condition. */
final class StatementRun {
  private static final int BYTES = Integer.BYTES;

  /** The names, which no variable can have, under which a path keeps what it has looked at. */
  private static final String VARIABLES_READ = "variables read";

  private static final String MEMORY_READ = "memory read";

  final ThreadRun run;

  /** Whether the variant {@code lkmmv2} is set. */
  final boolean tagsAtomics;

  /** The events that come before all that are still to be made. */
  private Word floor;

  StatementRun(ThreadRun run, int offset, boolean tagsAtomics) {
    this.run = run;
    this.tagsAtomics = tagsAtomics;
    this.floor = run.constant(0);
    run.nextInstruction(offset);
    run.keep(VARIABLES_READ, floor);
    run.keep(MEMORY_READ, floor);
  }

  CValue evaluate(Expression expression) {
    if (expression instanceof Literal literal) {
      return constant(literal.value());
    } else if (expression instanceof Name name) {
      return new CValue(note(VARIABLES_READ, run.recall(name.text())), run.constant(0));
    } else if (expression instanceof Pointee pointee) {
      return read(evaluate(pointee.address()), List.of());
    } else if (expression instanceof Call call) {
      CPrimitive primitive = Objects.requireNonNull(CPrimitive.named(call.name()));
      return primitive.meaning().apply(new Invocation(this, call));
    }
    Binary binary = (Binary) expression;
    CValue left = evaluate(binary.left());
    if (binary.operator().isLazy()) {
      return lazily(left, binary);
    }
    CValue right = evaluate(binary.right());
    if (binary.operator() == COperator.DIVIDE) {
      run.when(right.word(), () -> {}, () -> run.stop(Cause.FAULT, "a thread divides by zero"));
    }
    return left.apply(binary.operator(), right);
  }

  /**
   * As an {@code if} would: the right operand follows the left one, and depends on it by control.
   */
  private CValue lazily(CValue left, Binary binary) {
    boolean both = binary.operator() == COperator.AND_THEN;
    Word open = both ? left.word() : left.word().isZero();
    List<CValue> result = new ArrayList<>();
    Supplier<CValue> right = () -> evaluate(binary.right()).apply(COperator.UNEQUAL, constant(0));
    run.controlledBy(
        open.withPicks(),
        () -> result.add(after(left, () -> either(open, right, () -> constant(both ? 0 : 1)))));
    return result.get(0).with(result.get(0).word().pickedBy(open));
  }

  private Word note(String list, Word word) {
    run.keep(list, run.recall(list).alsoFrom(word));
    return word;
  }

  /** It depends on all that the local variables do which have been read. */
  Word variablesRead() {
    return run.recall(VARIABLES_READ);
  }

  /** It depends on all reads of memory so far. */
  Word memoryRead() {
    return run.recall(MEMORY_READ);
  }

  CValue constant(int value) {
    return new CValue(run.constant(Integer.toUnsignedLong(value)), run.constant(0));
  }

  CValue read(CValue address, List<String> sets) {
    return ordered(address, note(MEMORY_READ, run.load(address.word(), BYTES, array(sets))));
  }

  CValue write(CValue address, CValue value, List<String> sets) {
    Word event = run.store(address.word(), BYTES, value.word(), array(sets));
    return ordered(address.after(value), event);
  }

  /** One event that reads and writes. It gives the old value. */
  CValue update(CValue address, UnaryOperator<Word> change, List<String> sets) {
    Word old = run.update(address.word(), BYTES, change, array(sets));
    return ordered(address, note(MEMORY_READ, old));
  }

  CValue fence(List<String> sets) {
    return ordered(constant(0), run.fence(array(sets)));
  }

  /** An event at a location that neither reads nor writes it. */
  CValue mark(CValue address, List<String> sets) {
    return ordered(address, run.mark(address.word(), array(sets)));
  }

  private CValue ordered(CValue operands, Word event) {
    Word earlier = floor.alsoFrom(operands.earlier());
    run.relate("po", earlier, event);
    return new CValue(event, earlier.alsoFrom(event));
  }

  /** Makes all events of the action come after those that the first value waits for. */
  CValue after(CValue first, Supplier<CValue> action) {
    Word outer = floor;
    floor = outer.alsoFrom(first.earlier());
    CValue result = action.get().after(first);
    floor = outer;
    return result;
  }

  /** Does one of two things. An event of the other one does not happen, and so orders nothing. */
  CValue either(Word condition, Supplier<CValue> ifTrue, Supplier<CValue> ifFalse) {
    List<CValue> results = new ArrayList<>();
    Word word = run.either(condition, () -> kept(ifTrue, results), () -> kept(ifFalse, results));
    return results.stream().reduce(constant(0).with(word), CValue::after);
  }

  private static Word kept(Supplier<CValue> action, List<CValue> results) {
    CValue result = action.get();
    results.add(result);
    return result.word();
  }

  private static String[] array(List<String> sets) {
    return sets.toArray(new String[0]);
  }
}
