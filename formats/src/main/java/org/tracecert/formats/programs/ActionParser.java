package org.tracecert.formats.programs;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.Formula;
import org.tracecert.certificates.programs.WhileInstruction.Ordering;
import org.tracecert.certificates.programs.WhileInstruction.Strength;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/**
 * Parses the statements that contain no other. Their words, but for {@code fence}, are not
 * reserved: each is a variable wherever a variable could stand.
 */
final class ActionParser {

  private final WhileTokens source;
  private final TokenCursor tokens;
  private final Variables variables;
  private final FormulaParser formulas;

  ActionParser(WhileTokens source, Variables variables, FormulaParser formulas) {
    this.source = source;
    this.tokens = source.cursor();
    this.variables = variables;
    this.formulas = formulas;
  }

  SourceStatement action() {
    Token start = tokens.peek();
    if (tokens.accept("fence")) {
      Strength strength =
          tokens.accept("loads")
              ? Strength.LOADS
              : tokens.accept("stores") ? Strength.STORES : null;
      return new SourceStatement.Fence(source.since(start), strength);
    } else if (source.seesTest(0)) {
      tokens.expect("(");
      Formula condition = formulas.condition();
      tokens.expect(")");
      tokens.expect("?");
      return new SourceStatement.Test(source.since(start), condition);
    } else if (start.kind() != Token.Kind.WORD && !tokens.sees("[")) {
      refuseForeign(start);
      throw tokens.expected("a statement");
    } else if (source.seesCall(0)) {
      return atomic(start, null);
    } else if (acceptWord("isb")) {
      return new SourceStatement.Fence(source.since(start), Strength.ISB);
    } else if (acceptWord("assert")) {
      Formula condition = formulas.assertion();
      return new SourceStatement.Assert(source.since(start), condition);
    } else if (acceptWord("lock") || acceptWord("unlock")) {
      boolean parenthesised = tokens.accept("(");
      int lock = variables.readLock();
      if (parenthesised) {
        tokens.expect(")");
      }
      return start.is("lock")
          ? new SourceStatement.Lock(source.since(start), lock)
          : new SourceStatement.Unlock(source.since(start), lock);
    } else if (source.seesDeclaration()) {
      throw tokens.error(start, "declarations stand at the top, before the first statement");
    }
    boolean release = acceptWord("release");
    boolean locationFollows = release ? source.seesMemory(0) : source.isArray(start.text());
    if (!locationFollows && !tokens.sees(1, ":=", "=")) {
      refuseForeign(start);
    }
    return assignment(start, release);
  }

  private void refuseForeign(Token start) {
    Optional<String> cause = ForeignWords.cause(start.text());
    if (cause.isPresent()) {
      throw tokens.error(start, cause.get());
    }
  }

  /** Moves past the word, unless it is a variable that is being set. */
  private boolean acceptWord(String word) {
    return !tokens.sees(1, ":=") && !source.isArray(word) && tokens.accept(word);
  }

  private SourceStatement assignment(Token start, boolean release) {
    boolean store = source.seesMemory(0);
    if (release && !store && variables.hasRegisters()) {
      throw tokens.expected("a shared variable after 'release', as in release [x] := 1");
    }
    Formula target = formulas.location(true);
    tokens.expect(":=");
    boolean acquire =
        tokens.sees("acquire")
            && !source.isArray("acquire")
            && (tokens.sees(1, "[") || tokens.peek(1).kind() == Token.Kind.WORD);
    if (acquire || source.seesCall(0)) {
      if (release || (store && variables.hasRegisters())) {
        throw tokens.error(start, "the result of '" + tokens.peek().text() + "' needs a register");
      }
      if (!acquire) {
        return atomic(start, target);
      }
      tokens.next();
    }
    boolean load =
        !store && source.seesMemory(0) && !formulas.seesArithmetic(source.afterLocation(0));
    Formula value = acquire ? memory(false) : load ? formulas.location(false) : formulas.number();
    Ordering ordering = acquire ? Ordering.ACQUIRE : release ? Ordering.RELEASE : null;
    return new SourceStatement.Assign(source.since(start), target, value, ordering);
  }

  private SourceStatement atomic(Token start, @Nullable Formula result) {
    Token operation = tokens.next();
    tokens.expect("(");
    Formula location = memory(true);
    tokens.expect(",");
    Formula operand = formulas.number();
    if (operation.is("cas")) {
      tokens.expect(",", "',' and the new value, as in cas([x], old, new)");
      Formula value = formulas.number();
      tokens.expect(")");
      return new SourceStatement.CompareAndSwap(
          source.since(start), result, location, operand, value);
    }
    tokens.expect(")");
    return operation.is("xchg")
        ? new SourceStatement.Exchange(source.since(start), result, location, operand)
        : new SourceStatement.FetchAndAdd(source.since(start), result, location, operand);
  }

  /** A location that is no register. */
  private Formula memory(boolean written) {
    if (variables.hasRegisters() && !source.seesMemory(0)) {
      throw tokens.expected("a shared variable such as [x], or a cell such as a[i]");
    }
    return formulas.location(written);
  }
}
