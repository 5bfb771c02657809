package org.tracecert.questions.expressions;

import java.util.List;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.questions.equivalence.RelationChoice;

/**
 * The relation, the expression and the word as a user gives them. Under a built-in relation the
 * letters are events, and the word is a recorded execution. A question without a word has an empty
 * one.
 */
public record ExpressionInputs(
    RelationChoice relation, Ignored ignored, Input expression, Input word)
    implements ExpressionSource {
  /** Refuses the built-in relation that depends on a context. */
  public static void requireFixed(RelationChoice relation) {
    if (relation.equals(new RelationChoice.BuiltIn(LogRelation.TSO))) {
      throw new InputException(
          "tso depends on the context, and only member takes it; derive and automaton need a fixed relation");
    }
  }

  /**
   * A word that was typed on one line, as a file would hold it: events each need their own line.
   */
  public static String asInFile(RelationChoice relation, String word) {
    return relation instanceof RelationChoice.BuiltIn
        ? word.strip().replaceAll("\\s+", "\n")
        : word;
  }

  @Override
  public List<Input> inputs() {
    return relation.after(expression, word);
  }

  @Override
  public Specification read() {
    if (relation instanceof RelationChoice.InFile table) {
      return Specification.read(table.file(), expression, word);
    } else if (relation instanceof RelationChoice.Stated table) {
      return Specification.read(table.relation(), expression, word);
    }
    return Specification.readRecorded(
        ((RelationChoice.BuiltIn) relation).relation(), ignored, expression, word);
  }

  @Override
  public Specification readFixed() {
    requireFixed(relation);
    return relation instanceof RelationChoice.InFile table
        ? Specification.readFixed(table.file(), expression, word)
        : ExpressionSource.super.readFixed();
  }
}
