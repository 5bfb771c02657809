package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.reject;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.Statement;
import org.tracecert.certificates.programs.check.Term.Action;
import org.tracecert.certificates.programs.check.Term.Kind;
import org.tracecert.certificates.programs.check.Term.Shape;

/** Makes terms, simplified by the laws of 0 and 1, with sequences nested to the right. */
final class Terms {

  private static final int TERM_BYTES = 112;

  final Term fail;
  final Term skip;
  private final Allowance allowance;
  private final Map<Shape, Term> made = new HashMap<>();

  Terms(Allowance allowance) {
    this.allowance = allowance;
    this.fail = make(Kind.FAIL, null, null, null);
    this.skip = make(Kind.SKIP, null, null, null);
  }

  Term action(Action action) {
    return make(Kind.ACTION, action, null, null);
  }

  Term sequence(Term left, Term right) {
    return left.kind() == Kind.SEQUENCE
        ? sequence(left.left(), sequence(left.right(), right))
        : both(Kind.SEQUENCE, left, right);
  }

  Term parallel(Term left, Term right) {
    return both(Kind.PARALLEL, left, right);
  }

  Term choice(Term left, Term right) {
    if (left.kind() == Kind.FAIL || (left.kind() == Kind.SKIP && right.kind() == Kind.SKIP)) {
      return right;
    }
    return right.kind() == Kind.FAIL ? left : make(Kind.CHOICE, null, left, right);
  }

  Term star(Term body) {
    boolean trivial = body.kind() == Kind.FAIL || body.kind() == Kind.SKIP;
    return trivial ? skip : make(Kind.STAR, null, body, null);
  }

  /** The term of a statement; lists nest to the right. */
  Term of(Statement statement) {
    if (statement instanceof Statement.Do one) {
      return action(new Action(one.instruction(), null));
    } else if (statement instanceof Statement.Sequence) {
      return followed(statement, skip);
    } else if (statement instanceof Statement.Choice choice) {
      return fold(choice.parts(), fail, this::choice);
    } else if (statement instanceof Statement.Parallel parallel) {
      return fold(parallel.parts(), skip, this::parallel);
    }
    return star(of(((Statement.Repeat) statement).body()));
  }

  /** The statement and then {@code rest}. Built from the right, inner sequences are not copied. */
  private Term followed(Statement statement, Term rest) {
    if (!(statement instanceof Statement.Sequence sequence)) {
      return sequence(of(statement), rest);
    }
    Term all = rest;
    for (int i = sequence.parts().size() - 1; i >= 0; i--) {
      all = followed(sequence.parts().get(i), all);
    }
    return all;
  }

  private Term fold(List<Statement> parts, Term unit, BinaryOperator<Term> join) {
    Term rest = unit;
    for (int i = parts.size() - 1; i >= 0; i--) {
      rest = join.apply(of(parts.get(i)), rest);
    }
    return rest;
  }

  private Term both(Kind kind, Term left, Term right) {
    if (left.kind() == Kind.FAIL || right.kind() == Kind.FAIL) {
      return fail;
    }
    if (left.kind() == Kind.SKIP) {
      return right;
    }
    return right.kind() == Kind.SKIP ? left : make(kind, null, left, right);
  }

  private Term make(Kind kind, @Nullable Action action, @Nullable Term left, @Nullable Term right) {
    Rules.stopIfInterrupted();
    return made.computeIfAbsent(new Shape(kind, action, left, right), this::fresh);
  }

  private Term fresh(Shape shape) {
    Term term = new Term(shape);
    if (term.nodes > ProgramProblem.MAX_NODES) {
      throw reject("program-size", "a program has more than %s nodes", ProgramProblem.MAX_NODES);
    }
    allowance.keep(TERM_BYTES);
    return term;
  }
}
