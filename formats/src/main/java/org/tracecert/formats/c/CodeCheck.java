package org.tracecert.formats.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.c.CPrimitive.Parameter;
import org.tracecert.formats.c.CPrimitive.Trait;
import org.tracecert.formats.c.CSyntax.Assignment;
import org.tracecert.formats.c.CSyntax.Binary;
import org.tracecert.formats.c.CSyntax.Block;
import org.tracecert.formats.c.CSyntax.Call;
import org.tracecert.formats.c.CSyntax.Evaluation;
import org.tracecert.formats.c.CSyntax.Expression;
import org.tracecert.formats.c.CSyntax.If;
import org.tracecert.formats.c.CSyntax.Literal;
import org.tracecert.formats.c.CSyntax.Name;
import org.tracecert.formats.c.CSyntax.Pointee;
import org.tracecert.formats.c.CSyntax.Statement;
import org.tracecert.formats.c.CSyntax.While;
import org.tracecert.formats.cat.CatVocabulary;
import org.tracecert.formats.text.Misspellings;

/** Refuses expanded code that has no meaning, reachable or not, and warns of likely slips in it. */
final class CodeCheck {
  private static final List<String> LOCK_SETS = List.of("LK", "LKR", "LKW", "LS");

  private final Input input;
  private final CSetting setting;
  private final Set<String> atomics;
  private final Set<String> assigned = new TreeSet<>();
  private final List<Name> read = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();

  /** The accesses and other calls so far, and the atomic pairs among them. */
  private int effects;

  private int pairs;

  /** {@code atomics} are the parameters that point to an atomic type of C11. */
  CodeCheck(Input input, CSetting setting, Set<String> atomics) {
    this.input = input;
    this.setting = setting;
    this.atomics = atomics;
  }

  /** Checks a thread, in which the given names have a value from the start. */
  void check(Statement body, Set<String> given) {
    assigned.addAll(given);
    statement(body);
    for (Name name : read) {
      if (assigned.add(name.text())) {
        String hint = new Misspellings(assigned).hint(name.text());
        input.warnAt(name.offset(), name.text() + " is no parameter and never set, so is 0" + hint);
      }
    }
  }

  private void statement(Statement statement) {
    if (statement instanceof Block block) {
      block.statements().forEach(this::statement);
    } else if (statement instanceof Assignment assignment) {
      whole(assignment.value(), () -> assignment(assignment));
    } else if (statement instanceof If choice) {
      whole(choice.condition(), () -> value(choice.condition()));
      statement(choice.then());
      statement(choice.otherwise());
    } else if (statement instanceof While loop) {
      whole(loop.condition(), () -> value(loop.condition()));
      statement(loop.body());
    } else {
      Expression expression = ((Evaluation) statement).expression();
      whole(expression, () -> expression(expression, false));
    }
  }

  private void whole(Expression at, Runnable check) {
    effects = 0;
    pairs = 0;
    check.run();
    if (pairs > 0 && effects > 1) {
      input.warnAt(
          at.offset(),
          "as in herd7, an atomic operation is only partly ordered with the other accesses of its"
              + " statement; give it a statement of its own");
    }
  }

  private void assignment(Assignment assignment) {
    if (assignment.target() instanceof Name name) {
      assigned.add(name.text());
    } else if (assignment.target() instanceof Pointee pointee) {
      value(pointee);
    } else {
      throw error(assignment.target(), "only a variable or *pointer can be assigned to");
    }
    value(assignment.value());
  }

  private void value(Expression expression) {
    expression(expression, true);
  }

  private void expression(Expression expression, boolean used) {
    if (expression instanceof Literal literal && setting.isAddress().test(literal.value())) {
      throw error(literal, "this number is reserved for the address of a location");
    } else if (expression instanceof Name name) {
      if (C11Primitives.ORDERS.containsKey(name.text()) || COperator.spelled(name.text()) != null) {
        throw error(name, "expected a value, found '" + name.text() + "'");
      }
      read.add(name);
    } else if (expression instanceof Pointee pointee) {
      effects++;
      value(pointee.address());
      if (pointee.address() instanceof Name name && atomics.contains(name.text())) {
        warnOnce(
            pointee, "as in herd7, *" + name.text() + " is no atomic access, though C says so");
      }
    } else if (expression instanceof Binary binary) {
      value(binary.left());
      value(binary.right());
    } else if (expression instanceof Call call) {
      call(call, used);
    }
  }

  private void call(Call call, boolean used) {
    CPrimitive primitive = CPrimitive.named(call.name());
    if (primitive == null) {
      throw error(call, unknown(call.name()));
    }
    checkTags(call);
    boolean needsTags = primitive.has(Trait.NEEDS_TAGS);
    boolean tagsFit =
        call.tags().isEmpty() ? !needsTags : needsTags || primitive.has(Trait.TAKES_TAGS);
    List<Parameter> parameters = primitive.parameters();
    if (!tagsFit || parameters.size() != call.arguments().size()) {
      throw error(call, takes(call.name(), parameters.size(), needsTags ? "{tags}" : "no tags"));
    } else if (used && !primitive.has(Trait.GIVES_VALUE)) {
      throw error(call, call.name() + " gives no value");
    } else if (primitive.has(Trait.LOCK) && Collections.disjoint(setting.modelNames(), LOCK_SETS)) {
      warnOnce(call, "the model knows no locks, so this one excludes nothing");
    }
    effects++;
    pairs += primitive.has(Trait.ATOMIC_PAIR) ? 1 : 0;
    if (CPrimitive.named(call.name() + "_explicit") != null) {
      warnIfIgnored(call, "memory_order_seq_cst");
    }
    for (int i = 0; i < parameters.size(); i++) {
      argument(call, parameters.get(i), call.arguments().get(i));
    }
  }

  private String unknown(String name) {
    CMacros macros = setting.macros();
    Set<String> known = new TreeSet<>(CPrimitive.names());
    known.addAll(macros.expressions.keySet());
    known.addAll(macros.statements.keySet());
    String advice = macros == CMacros.NONE ? "; -conf or -macros names a file of macros" : "";
    return "no macro or primitive is called " + name + new Misspellings(known).hint(name) + advice;
  }

  static String takes(String name, int arguments, String tags) {
    return "%s takes %d argument%s and %s"
        .formatted(name, arguments, arguments == 1 ? "" : "s", tags);
  }

  private void checkTags(Call call) {
    for (String tag : call.tags()) {
      String set = CatVocabulary.setOfTag(tag);
      if (call.name().equals("__srcu") && (tag.equals("srcu-lock") || tag.equals("srcu-unlock"))) {
        throw error(
            call, "SRCU readers as __srcu events are not supported: use a newer kernel's model");
      } else if (tag.equals("deref") || tag.equals("lderef")) {
        throw error(call, "the tag " + tag + " is not supported: use a newer kernel's model");
      } else if (CatVocabulary.isNameInC(set)) {
        throw error(call, "the tag " + tag + " has the name of a built-in set");
      } else if (!setting.modelNames().contains(set)) {
        warnOnce(call, "the model never looks at the tag " + tag);
      }
    }
  }

  private void argument(Call call, Parameter kind, Expression argument) {
    String word = argument instanceof Name name ? name.text() : "";
    switch (kind) {
      case VALUE -> value(argument);
      case PLACE -> {
        if (!(argument instanceof Pointee pointee)) {
          throw error(argument, "expected a location, such as *" + (word.isEmpty() ? "x" : word));
        }
        value(pointee.address());
      }
      case OPERATOR -> {
        COperator operator = COperator.spelled(word);
        if (operator == null || !operator.isAtomic()) {
          throw error(argument, "expected one of the operators + - & | ^ &~");
        }
      }
      case ORDER -> order(call, argument, word);
    }
  }

  private void order(Call call, Expression argument, String word) {
    String set = C11Primitives.ORDERS.get(word);
    if (set == null) {
      String hint = new Misspellings(new TreeSet<>(C11Primitives.ORDERS.keySet())).hint(word);
      throw error(argument, "expected a memory order" + hint);
    }
    boolean onFailure = call.arguments().indexOf(argument) == 4;
    boolean onlyReads = onFailure || call.name().startsWith("atomic_load");
    boolean onlyWrites = call.name().startsWith("atomic_store");
    if ((onlyReads && set.endsWith("REL")) || (onlyWrites && set.matches("ACQ.*|CON"))) {
      input.warnAt(argument.offset(), "C does not allow " + word + " for this access");
    } else {
      warnIfIgnored(argument, word);
    }
  }

  private void warnIfIgnored(Expression at, String order) {
    String set = C11Primitives.ORDERS.get(order);
    if (!order.endsWith("relaxed") && !setting.modelNames().contains(set)) {
      warnOnce(at, "the model never looks at " + order);
    }
  }

  private void warnOnce(Expression at, String cause) {
    if (warned.add(cause)) {
      input.warnAt(at.offset(), cause);
    }
  }

  private InputException error(Expression at, String cause) {
    return input.errorAt(at.offset(), cause);
  }
}
