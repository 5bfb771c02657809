package org.tracecert.certificates.programs.check;

import static org.tracecert.certificates.check.Rules.reject;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Allowance;
import org.tracecert.certificates.check.Rules;
import org.tracecert.certificates.programs.ProgramProblem;
import org.tracecert.certificates.programs.WhileStatement;
import org.tracecert.certificates.programs.check.WhileTerm.Action;
import org.tracecert.certificates.programs.check.WhileTerm.Kind;

/** Makes terms, simplified by the laws of 0 and 1, with sequences nested to the right. */
final class WhileTerms {

  /** The outermost constructor of a term, and its operands. */
  private record Shape(
      Kind kind, @Nullable Action action, @Nullable WhileTerm left, @Nullable WhileTerm right) {}

  private static final int TERM_BYTES = 112;

  final WhileTerm fail;
  final WhileTerm skip;
  private final Allowance allowance;
  private final Map<Shape, WhileTerm> made = new HashMap<>();

  WhileTerms(Allowance allowance) {
    this.allowance = allowance;
    this.fail = make(Kind.FAIL, null, null, null);
    this.skip = make(Kind.SKIP, null, null, null);
  }

  WhileTerm action(Action action) {
    return make(Kind.ACTION, action, null, null);
  }

  WhileTerm sequence(WhileTerm left, WhileTerm right) {
    return left.kind == Kind.SEQUENCE
        ? sequence(left.left, sequence(left.right, right))
        : both(Kind.SEQUENCE, left, right);
  }

  WhileTerm parallel(WhileTerm left, WhileTerm right) {
    return both(Kind.PARALLEL, left, right);
  }

  WhileTerm choice(WhileTerm left, WhileTerm right) {
    if (left.kind == Kind.FAIL || (left.kind == Kind.SKIP && right.kind == Kind.SKIP)) {
      return right;
    }
    return right.kind == Kind.FAIL ? left : make(Kind.CHOICE, null, left, right);
  }

  WhileTerm star(WhileTerm body) {
    boolean trivial = body.kind == Kind.FAIL || body.kind == Kind.SKIP;
    return trivial ? skip : make(Kind.STAR, null, body, null);
  }

  /** The term of a statement; lists nest to the right. */
  WhileTerm of(WhileStatement statement) {
    if (statement instanceof WhileStatement.Do one) {
      return action(new Action(one.instruction()));
    } else if (statement instanceof WhileStatement.Sequence) {
      return followed(statement, skip);
    } else if (statement instanceof WhileStatement.Choice choice) {
      return fold(choice.parts(), fail, (part, rest) -> choice(of(part), rest));
    } else if (statement instanceof WhileStatement.Parallel parallel) {
      return fold(parallel.parts(), skip, (part, rest) -> parallel(of(part), rest));
    }
    return star(of(((WhileStatement.Repeat) statement).body()));
  }

  /** The statement and then {@code rest}. Built from the right, inner sequences are not copied. */
  private WhileTerm followed(WhileStatement statement, WhileTerm rest) {
    return statement instanceof WhileStatement.Sequence
        ? fold(statement.parts(), rest, this::followed)
        : sequence(of(statement), rest);
  }

  private static WhileTerm fold(
      List<WhileStatement> parts,
      WhileTerm last,
      BiFunction<WhileStatement, WhileTerm, WhileTerm> join) {
    WhileTerm rest = last;
    for (int i = parts.size() - 1; i >= 0; i--) {
      rest = join.apply(parts.get(i), rest);
    }
    return rest;
  }

  private WhileTerm both(Kind kind, WhileTerm left, WhileTerm right) {
    if (left.kind == Kind.FAIL || right.kind == Kind.FAIL) {
      return fail;
    }
    if (left.kind == Kind.SKIP) {
      return right;
    }
    return right.kind == Kind.SKIP ? left : make(kind, null, left, right);
  }

  private WhileTerm make(
      Kind kind, @Nullable Action action, @Nullable WhileTerm left, @Nullable WhileTerm right) {
    Rules.stopIfInterrupted();
    return made.computeIfAbsent(new Shape(kind, action, left, right), this::fresh);
  }

  private WhileTerm fresh(Shape shape) {
    WhileTerm term = new WhileTerm(shape.kind, shape.action, shape.left, shape.right);
    if (term.nodes > ProgramProblem.MAX_NODES) {
      throw reject("program-size", "a program has more than %s nodes", ProgramProblem.MAX_NODES);
    }
    allowance.keep(TERM_BYTES);
    return term;
  }
}
