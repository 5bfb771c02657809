package org.tracecert.formats.c;

import static org.tracecert.formats.c.CPrimitive.Parameter.OPERATOR;
import static org.tracecert.formats.c.CPrimitive.Parameter.PLACE;
import static org.tracecert.formats.c.CPrimitive.Parameter.VALUE;
import static org.tracecert.formats.c.CPrimitive.Trait.ATOMIC_PAIR;
import static org.tracecert.formats.c.CPrimitive.Trait.GIVES_VALUE;
import static org.tracecert.formats.c.CPrimitive.Trait.LOCK;
import static org.tracecert.formats.c.CPrimitive.Trait.NEEDS_TAGS;
import static org.tracecert.formats.c.CPrimitive.Trait.TAKES_TAGS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tracecert.formats.c.CPrimitive.Parameter;
import org.tracecert.formats.c.CPrimitive.Trait;
import org.tracecert.formats.cat.CatVocabulary;
import org.tracecert.formats.lowering.Word;

/**
 * The primitives in which Linux's macro file is written. Their events are those that the kernel's
 * {@code Documentation/herd-representation.txt} lists, and their dependencies are herd7's.
 */
final class LinuxPrimitives {
  private static final List<String> ONCE = List.of("once");
  private static final List<String> FULL_BARRIER = List.of("mb");

  /**
   * How an atomic operation is ordered.
   *
   * @param read the tags of its read
   * @param write the tags of its write
   * @param fenced whether a full barrier stands on either side
   */
  private record Ordering(List<String> read, List<String> write, boolean fenced) {}

  /** What an atomic operation gives, and its last event. */
  private record Updated(CValue result, CValue write) {}

  /** An operation that may fail. It passes the condition for its success through a decision. */
  private interface Attempt {
    Updated under(Ordering ordering, UnaryOperator<Word> decision);
  }

  private final Invocation call;
  private final StatementRun statement;
  private final List<String> tags;

  private LinuxPrimitives(Invocation call) {
    this.call = call;
    this.statement = call.statement();
    this.tags = call.call().tags();
  }

  static List<CPrimitive> all() {
    Set<Trait> tagged = Set.of(NEEDS_TAGS);
    Set<Trait> atomic = Set.of(NEEDS_TAGS, ATOMIC_PAIR, GIVES_VALUE);
    Set<Trait> lockTest = Set.of(LOCK, GIVES_VALUE);
    Parameter[] operation = {VALUE, OPERATOR, VALUE};
    Parameter[] conditional = {VALUE, VALUE, VALUE};
    return List.of(
        row("__load", Set.of(NEEDS_TAGS, GIVES_VALUE), LinuxPrimitives::load, PLACE),
        row("__store", tagged, LinuxPrimitives::store, PLACE, VALUE),
        row("__fence", tagged, LinuxPrimitives::fence),
        row("__srcu", tagged, LinuxPrimitives::gracePeriod, VALUE),
        row("__lock", Set.of(LOCK), LinuxPrimitives::lock, VALUE),
        row("__unlock", Set.of(LOCK), LinuxPrimitives::unlock, VALUE),
        row("__trylock", lockTest, LinuxPrimitives::tryLock, VALUE),
        row("__islocked", lockTest, LinuxPrimitives::isLocked, VALUE),
        row("__xchg", atomic, LinuxPrimitives::exchange, VALUE, VALUE),
        row("__cmpxchg", atomic, LinuxPrimitives::compareAndExchange, conditional),
        row("__atomic_op", Set.of(TAKES_TAGS, ATOMIC_PAIR), LinuxPrimitives::modify, operation),
        row("__atomic_op_return", atomic, linux -> linux.modifyAndGive(true), operation),
        row("__atomic_fetch_op", atomic, linux -> linux.modifyAndGive(false), operation),
        row("__atomic_add_unless", atomic, LinuxPrimitives::addUnless, conditional),
        row(
            "atomic_add_unless",
            Set.of(ATOMIC_PAIR, GIVES_VALUE),
            LinuxPrimitives::addUnless,
            conditional));
  }

  private static CPrimitive row(
      String name,
      Set<Trait> traits,
      Function<LinuxPrimitives, CValue> meaning,
      Parameter... parameters) {
    return new CPrimitive(name, List.of(parameters), traits, meaning.compose(LinuxPrimitives::new));
  }

  private CValue load() {
    return statement.read(call.place(0), sets(tags, "annot"));
  }

  private CValue store() {
    return statement.write(call.place(0), call.value(1), sets(tags, "annot"));
  }

  private CValue fence() {
    return statement.fence(sets(tags, "annot"));
  }

  private CValue gracePeriod() {
    return statement.mark(call.value(0).independent(), sets(tags));
  }

  private CValue lock() {
    return acquire(call.value(0));
  }

  private CValue acquire(CValue lock) {
    CValue read = statement.mark(lock, List.of("LK", "LKR"));
    return statement.mark(lock.after(read), List.of("LK", "LKW"));
  }

  private CValue unlock() {
    return statement.mark(call.value(0), List.of("UL"));
  }

  /** This and the next may have either result. The model says which is possible. */
  private CValue tryLock() {
    CValue lock = call.value(0);
    return statement.either(
        statement.run.choose(),
        () -> statement.constant(1).after(acquire(lock)),
        () -> statement.constant(0).alsoFrom(statement.mark(lock, List.of("LF"))));
  }

  private CValue isLocked() {
    CValue lock = call.value(0);
    return statement.either(
        statement.run.choose(),
        () -> statement.constant(1).alsoFrom(statement.mark(lock, List.of("RL"))),
        () -> statement.constant(0).alsoFrom(statement.mark(lock, List.of("RU"))));
  }

  private CValue exchange() {
    Ordering ordering = ordering(tags);
    return fenced(
        ordering,
        () -> {
          CValue address = call.value(0);
          CValue value = call.value(1);
          CValue old = read(address, ordering);
          return new Updated(old, write(old, address, value, ordering));
        });
  }

  private CValue modify() {
    Ordering ordering =
        statement.tagsAtomics ? ordering(tags) : new Ordering(List.of("noreturn"), ONCE, false);
    return modified(ordering, false).result();
  }

  private CValue modifyAndGive(boolean newValue) {
    Ordering ordering = ordering(tags);
    return fenced(ordering, () -> modified(ordering, newValue));
  }

  /** Even the old value counts as depending on the operand. */
  private Updated modified(Ordering ordering, boolean givesNew) {
    CValue operand = call.value(2);
    CValue address = call.value(0);
    CValue old = read(address, ordering);
    CValue changed = old.apply(call.operator(1), operand);
    CValue write = write(old, address.independent(), changed, ordering);
    return new Updated(givesNew ? changed : old.alsoFrom(operand), write);
  }

  private CValue compareAndExchange() {
    return conditionally(
        ordering(tags),
        (ordering, decision) -> {
          CValue address = call.value(0);
          CValue expected = call.value(1);
          CValue old = read(address, ordering);
          CValue write =
              statement.either(
                  decision.apply(old.word().equalTo(expected.word())),
                  () -> write(old, address.after(expected), call.value(2), ordering),
                  () -> old);
          return new Updated(old, write);
        });
  }

  private CValue addUnless() {
    return conditionally(
        ordering(statement.tagsAtomics ? tags : FULL_BARRIER),
        (ordering, decision) -> {
          CValue address = call.value(0);
          CValue limit = call.value(2);
          CValue old = read(address, ordering);
          CValue adds = old.apply(COperator.UNEQUAL, limit);
          Supplier<CValue> sum = () -> old.apply(COperator.ADD, call.value(1));
          CValue write =
              statement.either(
                  decision.apply(adds.word()),
                  () -> write(old, address.after(limit), sum.get(), ordering),
                  () -> old);
          return new Updated(adds, write);
        });
  }

  /**
   * With {@code lkmmv2} both accesses carry the call's tags, and the bell file does the rest.
   * Without it, each gets the tag that suits it, and {@code mb} stands for two fences.
   */
  private Ordering ordering(List<String> given) {
    if (statement.tagsAtomics) {
      return new Ordering(given, given, false);
    }
    return new Ordering(
        given.equals(List.of("acquire")) ? given : ONCE,
        given.equals(List.of("release")) ? given : ONCE,
        given.equals(FULL_BARRIER));
  }

  /** Where a failure has other events before the read's value is known, the outcome is guessed. */
  private CValue conditionally(Ordering success, Attempt attempt) {
    Ordering failure = statement.tagsAtomics ? success : new Ordering(ONCE, success.write(), false);
    if (failure.equals(success)) {
      return attempt.under(success, succeeds -> succeeds).result();
    }
    return statement.either(
        statement.run.choose(),
        () -> fenced(success, () -> attempt.under(success, succeeds -> guessed(succeeds, 1))),
        () -> attempt.under(failure, succeeds -> guessed(succeeds, 0)).result());
  }

  private Word guessed(Word succeeds, int guess) {
    Word outcome = statement.run.constant(guess);
    statement.run.require(succeeds.equalTo(outcome));
    return outcome;
  }

  /** After a closing fence, the result depends on nothing. */
  private CValue fenced(Ordering ordering, Supplier<Updated> operation) {
    if (!ordering.fenced()) {
      return operation.get().result();
    }
    Supplier<CValue> fence = () -> statement.fence(sets(FULL_BARRIER, "annot"));
    return statement.after(
        fence.get(),
        () -> {
          Updated updated = operation.get();
          return updated.result().independent().after(statement.after(updated.write(), fence));
        });
  }

  private CValue read(CValue address, Ordering ordering) {
    return statement.read(address, sets(ordering.read(), "RMW", "annot"));
  }

  private CValue write(CValue read, CValue address, CValue value, Ordering ordering) {
    CValue write =
        statement.write(address.after(read), value, sets(ordering.write(), "RMW", "annot"));
    statement.run.pair(read.word(), write.word());
    return write;
  }

  private static List<String> sets(List<String> tags, String... more) {
    List<String> sets = new ArrayList<>(List.of(more));
    tags.stream().distinct().forEach(tag -> sets.add(CatVocabulary.setOfTag(tag)));
    return sets;
  }
}
