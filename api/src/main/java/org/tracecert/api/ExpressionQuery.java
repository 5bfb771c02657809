package org.tracecert.api;

import java.util.function.Function;
import org.tracecert.questions.equivalence.RelationChoice;
import org.tracecert.questions.expressions.ExpressionInputs;

/**
 * A query about an expression. With a {@code .rel} file as its relation, the letters are that
 * file's. Under {@code memory} and {@code tso} they are events, and a word is a recorded execution.
 * Only a {@link MemberQuery} takes a relation that depends on a context, such as {@code tso}.
 */
public abstract class ExpressionQuery<Q extends ExpressionQuery<Q, R>, R extends QueryResult>
    extends TraceQuery<Q, R> {
  private final Document expression;
  private final Function<RelationChoice, Document> word;

  ExpressionQuery(Document expression, Document word) {
    this.expression = expression;
    this.word = relation -> word;
  }

  ExpressionQuery(String expression, String word) {
    this.expression = Document.ofText("expression", expression);
    this.word = relation -> Document.ofText("word", ExpressionInputs.asInFile(relation, word));
  }

  final ExpressionInputs inputs(Documents documents) {
    RelationChoice relation = chosenRelation(documents);
    return new ExpressionInputs(
        relation, ignored(), documents.open(expression), documents.open(word.apply(relation)));
  }
}
