package org.tracecert.certificates.litmus.legacy.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Expression.Register;

/** A thread's registers while it runs on unknown values, and the terms made on the way. */
final class Registers {

  /** An unset register. As in herd7, its 0 does not count as a constant in the bound on loops. */
  private static final Value ZERO = new Value(new Term.Known(0), 0, 0, false);

  private final Map<String, Long> initial;
  private final Map<String, Value> contents = new HashMap<>();
  private final List<Term> terms = new ArrayList<>();
  private final Choices choices;

  Registers(Map<String, Long> initial, Choices choices) {
    this.choices = choices;
    this.initial = initial;
  }

  Value get(String register) {
    Value value = contents.get(register);
    if (value != null) {
      return value;
    }
    Long number = initial.get(register);
    return number == null ? ZERO : Value.constant(number);
  }

  List<Term> terms() {
    return terms;
  }

  void set(String register, Value value) {
    contents.put(register, value);
  }

  /** Dependencies are syntactic: they stay even where the value is known. */
  Value evaluate(Expression expression) {
    if (expression instanceof Constant constant) {
      return Value.constant(constant.value());
    } else if (expression instanceof Register register) {
      return get(register.name());
    }
    Binary binary = (Binary) expression;
    choices.spend(1);
    Value left = evaluate(binary.left());
    Value right = evaluate(binary.right());
    return new Value(
        cancels(binary) ? ZERO.term() : apply(binary.operator(), left.term(), right.term()),
        left.reads() | right.reads(),
        left.picks() | right.picks(),
        left.fixed() && right.fixed());
  }

  private static boolean cancels(Binary binary) {
    return (binary.operator() == Operator.XOR || binary.operator() == Operator.SUB)
        && binary.left() instanceof Register left
        && binary.right() instanceof Register right
        && left.name().equals(right.name());
  }

  Term apply(Operator operator, Term left, Term right) {
    if (left instanceof Term.Known a && right instanceof Term.Known b) {
      return new Term.Known(Term.apply(operator, a.value(), b.value()));
    }
    return add(new Term.Apply(terms.size(), operator, left, right));
  }

  Term read(int event) {
    return add(new Term.Read(terms.size(), event));
  }

  private Term add(Term term) {
    terms.add(term);
    return term;
  }
}
