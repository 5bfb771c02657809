package org.tracecert.agda.litmus;

import static org.tracecert.agda.Literals.apply;
import static org.tracecert.agda.Literals.list;
import static org.tracecert.agda.Literals.nat;
import static org.tracecert.agda.Literals.string;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Register;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.Instruction.Assign;
import org.tracecert.certificates.litmus.Instruction.Branch;
import org.tracecert.certificates.litmus.Instruction.Fence;
import org.tracecert.certificates.litmus.Instruction.Jump;
import org.tracecert.certificates.litmus.Instruction.Load;
import org.tracecert.certificates.litmus.Instruction.Select;
import org.tracecert.certificates.litmus.Instruction.Store;
import org.tracecert.certificates.litmus.Instruction.StoreExclusive;
import org.tracecert.certificates.litmus.Instruction.Update;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.LitmusProblem.Processor;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.certificates.litmus.Proposition;
import org.tracecert.certificates.litmus.Proposition.And;
import org.tracecert.certificates.litmus.Proposition.Implies;
import org.tracecert.certificates.litmus.Proposition.Is;
import org.tracecert.certificates.litmus.Proposition.Not;
import org.tracecert.certificates.litmus.Proposition.Or;
import org.tracecert.certificates.litmus.Proposition.Same;

/** A litmus problem as a {@code Test} of {@code Litmus.Syntax}. */
final class TestLiteral {

  private final LitmusProblem problem;

  private TestLiteral(LitmusProblem problem) {
    this.problem = problem;
  }

  /** Defines {@code problem} in the module. */
  static void define(AgdaModule module, LitmusProblem problem) {
    TestLiteral literal = new TestLiteral(problem);
    List<String> threads = new ArrayList<>();
    for (Processor thread : problem.threads()) {
      String code = "code" + threads.size();
      module.list(code, "Instruction", thread.code().stream().map(TestLiteral::of).toList());
      List<String> registers = new ArrayList<>();
      new TreeMap<>(thread.registers())
          .forEach((name, value) -> registers.add(Literals.tuple(string(name), word(value))));
      threads.add(apply("program", list(registers), code));
    }
    module.define(
        "problem",
        "Test",
        apply(
            "test",
            name(problem.model()),
            list(problem.locations(), at -> Literals.tuple(word(at.address()), word(at.initial()))),
            list(threads),
            list(problem.filter().places(), literal::place),
            of(problem.filter().proposition()),
            list(problem.condition().places(), literal::place)));
  }

  static String word(long value) {
    return Long.toUnsignedString(value);
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private String place(Place place) {
    if (place.thread() != Place.MEMORY) {
      return apply("in-register", nat(place.thread()), string(place.name()), name(place.type()));
    }
    Location location =
        problem.locations().stream()
            .filter(each -> each.name().equals(place.name()))
            .findFirst()
            .orElseThrow(() -> new Unstatable("a place is no location"));
    return apply("in-memory", word(location.address()), name(place.type()));
  }

  private static String of(Instruction instruction) {
    if (instruction instanceof Assign i) {
      return apply("assign", string(i.register()), of(i.value()));
    } else if (instruction instanceof Select i) {
      return apply(
          "select", string(i.register()), of(i.condition()), of(i.ifTrue()), of(i.ifFalse()));
    } else if (instruction instanceof Branch i) {
      return apply("branch", of(i.condition()), nat(i.target()));
    } else if (instruction instanceof Jump i) {
      return apply("jump", nat(i.target()));
    } else if (instruction instanceof Load i) {
      String exclusive = Literals.bool(i.exclusive());
      return apply(
          "load",
          string(i.register()),
          of(i.address()),
          nat(i.bits()),
          name(i.ordering()),
          exclusive);
    } else if (instruction instanceof Store i) {
      return apply("store", of(i.address()), of(i.value()), nat(i.bits()), name(i.ordering()));
    } else if (instruction instanceof StoreExclusive i) {
      String status = string(i.status());
      return apply(
          "store-exclusive",
          status,
          of(i.address()),
          of(i.value()),
          nat(i.bits()),
          name(i.ordering()));
    } else if (instruction instanceof Update i) {
      return apply(
          "locked-update", string(i.register()), of(i.address()), of(i.value()), nat(i.bits()));
    }
    return apply("fence", name(((Fence) instruction).barrier()));
  }

  private static String of(Expression expression) {
    if (expression instanceof Binary binary) {
      return apply("binary", name(binary.operator()), of(binary.left()), of(binary.right()));
    }
    return expression instanceof Register register
        ? apply("register", string(register.name()))
        : apply("constant", word(((Constant) expression).value()));
  }

  private static String of(Proposition proposition) {
    if (proposition instanceof Is is) {
      return apply("is", nat(is.place()), word(is.value()));
    } else if (proposition instanceof Same same) {
      return apply("same", nat(same.left()), nat(same.right()));
    } else if (proposition instanceof Not not) {
      return apply("negation", of(not.operand()));
    } else if (proposition instanceof And and) {
      return apply("foldr", "both", "(truth true)", list(and.operands(), TestLiteral::of));
    } else if (proposition instanceof Or or) {
      return apply("foldr", "either", "(truth false)", list(or.operands(), TestLiteral::of));
    }
    Implies implies = (Implies) proposition;
    return apply("implies", of(implies.premise()), of(implies.conclusion()));
  }
}
