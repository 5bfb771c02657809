package org.tracecert.api;

import java.util.function.Function;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Inquiry;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;

/** A question, and how its answer becomes the public result. */
record Binding<A extends Answer, R extends QueryResult>(
    Question<A> question, Function<Result.Answered<A>, R> result) {
  R ask(Inquiry inquiry) {
    return result.apply(Calls.answer(inquiry, question));
  }
}
