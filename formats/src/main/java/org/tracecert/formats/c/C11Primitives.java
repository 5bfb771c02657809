package org.tracecert.formats.c;

import static org.tracecert.formats.c.CPrimitive.Parameter.ORDER;
import static org.tracecert.formats.c.CPrimitive.Parameter.VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.tracecert.formats.c.CPrimitive.Parameter;
import org.tracecert.formats.c.CPrimitive.Trait;
import org.tracecert.formats.lowering.Word;

/** C11's atomics and mutexes. A read-modify-write is one event. */
final class C11Primitives {
  /** Each memory order, with the set of its events. */
  static final Map<String, String> ORDERS =
      Map.of(
          "memory_order_relaxed", "RLX",
          "memory_order_consume", "CON",
          "memory_order_acquire", "ACQ",
          "memory_order_release", "REL",
          "memory_order_acq_rel", "ACQ_REL",
          "memory_order_seq_cst", "SC");

  private static final Set<Trait> VOID = Set.of();
  private static final Set<Trait> INT = Set.of(Trait.GIVES_VALUE);

  private final List<CPrimitive> rows = new ArrayList<>();

  private C11Primitives() {
    atomic("atomic_load", INT, C11Primitives::load, VALUE, ORDER);
    atomic("atomic_store", VOID, C11Primitives::store, VALUE, VALUE, ORDER);
    atomic(
        "atomic_exchange", INT, call -> update(call, (old, given) -> given), VALUE, VALUE, ORDER);
    for (COperator operator :
        List.of(COperator.ADD, COperator.SUB, COperator.AND, COperator.OR, COperator.XOR)) {
      String name = "atomic_fetch_" + operator.name().toLowerCase(Locale.ROOT);
      atomic(name, INT, call -> update(call, operator::apply), VALUE, VALUE, ORDER);
    }
    for (boolean strong : List.of(true, false)) {
      String name = "atomic_compare_exchange_" + (strong ? "strong" : "weak");
      Function<Invocation, CValue> meaning = call -> compareAndExchange(call, strong);
      atomic(name, INT, meaning, VALUE, VALUE, VALUE, ORDER, ORDER);
      add(strong ? "SCAS" : "WCAS", INT, meaning, VALUE, VALUE, VALUE);
    }
    add("atomic_thread_fence", VOID, call -> call.statement().fence(List.of(call.order(0))), ORDER);
    for (String prefix : List.of("", "mtx_")) {
      add(prefix + "lock", Set.of(Trait.LOCK), call -> mutex(call, "LK", "LS"), VALUE);
      add(prefix + "unlock", Set.of(Trait.LOCK), call -> mutex(call, "UL"), VALUE);
    }
  }

  static List<CPrimitive> all() {
    return new C11Primitives().rows;
  }

  /** Adds both the function that takes memory orders, and the one that does not. */
  private void atomic(
      String name, Set<Trait> traits, Function<Invocation, CValue> meaning, Parameter... all) {
    add(name + "_explicit", traits, meaning, all);
    List<Parameter> withoutOrders = List.of(all).subList(0, List.of(all).indexOf(ORDER));
    rows.add(new CPrimitive(name, withoutOrders, traits, meaning));
  }

  private void add(
      String name, Set<Trait> traits, Function<Invocation, CValue> meaning, Parameter... all) {
    rows.add(new CPrimitive(name, List.of(all), traits, meaning));
  }

  private static CValue load(Invocation call) {
    return call.statement().read(call.value(0), List.of("A", call.order(1)));
  }

  private static CValue store(Invocation call) {
    return call.statement().write(call.value(0), call.value(1), List.of("A", call.order(2)));
  }

  private static CValue update(Invocation call, BinaryOperator<Word> change) {
    CValue operand = call.value(1);
    return call.statement()
        .update(
            call.value(0).after(operand),
            old -> change.apply(old, operand.word()),
            List.of("A", "RMW", call.order(2)));
  }

  /** The expected value is read from memory, and a failure writes the one that it found there. */
  private static CValue compareAndExchange(Invocation call, boolean strong) {
    StatementRun statement = call.statement();
    CValue cell = call.value(1);
    CValue object = statement.after(cell, () -> call.value(0));
    CValue expected = statement.read(cell.after(object), List.of());
    return statement.either(
        statement.run.choose(),
        () -> {
          CValue desired = statement.after(expected, () -> call.value(2));
          List<String> sets = List.of("A", "RMW", call.order(3));
          CValue old = statement.update(object.after(desired), unused -> desired.word(), sets);
          statement.run.require(old.word().equalTo(expected.word()));
          return statement.constant(1).alsoFrom(old);
        },
        () -> {
          CValue old = statement.read(object.after(expected), List.of("A", call.order(4)));
          if (strong) {
            statement.run.require(old.word().equalTo(expected.word()).isZero());
          }
          return statement.constant(0).alsoFrom(old).after(statement.write(cell, old, List.of()));
        });
  }

  private static CValue mutex(Invocation call, String... sets) {
    return call.statement().mark(call.value(0), List.of(sets));
  }
}
