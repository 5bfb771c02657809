package org.tracecert.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Inquiry;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
import org.tracecert.questions.Result;
import org.tracecert.questions.Status;
import org.tracecert.questions.examination.Origin;

/**
 * A question, read from files. Each method reads as the command of its name does, and takes the
 * same words for relations, forms and models. Each throws {@link BadInputException} for bad input.
 */
public final class Problem {
  private final ReadQuestion<?> question;

  private Problem(ReadQuestion<?> question) {
    this.question = question;
  }

  /** Are two recorded executions equivalent under the relation {@code memory}? */
  public static Problem equiv(Path left, Path right) {
    return equiv(left, right, "memory");
  }

  /** The relation is {@code memory}, {@code tso}, or the name of a {@code .rel} file for words. */
  public static Problem equiv(Path left, Path right, String relation) {
    return EquivQuery.of(left, right).relation(relation).problem();
  }

  /** The form is {@code foata} or {@code lex}, and the relation is as for {@link #equiv}. */
  public static Problem normalize(Path trace, String form, String relation) {
    return NormalizeQuery.of(trace, form).relation(relation).problem();
  }

  /** Is the relation in a {@code .rel} file consistent and coherent? */
  public static Problem relation(Path relation) {
    return RelationQuery.of(relation).problem();
  }

  /** Is the word, up to reordering, in the language of the expression? Both are given as text. */
  public static Problem member(Path relation, String expression, String word) {
    return MemberQuery.of(expression, word).relation(Document.of(relation)).problem();
  }

  /** The final states of a While program under {@code while}, {@code sc} or {@code tso}. */
  public static Problem run(Path program, String model) {
    return RunQuery.of(program).model(model).problem();
  }

  /** The final states of a litmus test under a built-in model, or one in a {@code .cat} file. */
  public static Problem litmus(Path test, String model) {
    return LitmusQuery.of(test).model(model).problem();
  }

  /** Is the program robust against {@code tso} or {@code pso}? */
  public static Problem robust(Path program, String model) {
    return RobustQuery.of(program, model).problem();
  }

  /** The classes of schedules of a PV program, and its deadlocks. */
  public static Problem schedules(Path program) {
    return SchedulesQuery.of(program).problem();
  }

  /** Can two threads of a lock program be at these labels at once? */
  public static Problem reach(
      Path program, String thread, String label, String otherThread, String otherLabel) {
    return ReachQuery.of(program, thread, label, otherThread, otherLabel).problem();
  }

  /** Has a lock program a strongly fair run with a built-in objective, such as {@code deadlock}? */
  public static Problem live(Path program, String objective, boolean finite) {
    LiveQuery query = LiveQuery.of(program, objective);
    return (finite ? query.finite() : query).problem();
  }

  /** Likely slips in the inputs, each with its place and cause. */
  public List<String> warnings() {
    return Warning.grouped(question.warnings()).stream().map(Warning::text).toList();
  }

  static <A extends Answer> Problem read(Question<A> question) {
    return new Problem(new ReadQuestion<>(question, question.read()));
  }

  Certificate solve(@Nullable Duration timeout) {
    Result.Answered<?> result = Calls.answer(new Inquiry(timeout, null, false), question);
    if (result.status() == Status.UNKNOWN) {
      throw new UnknownException(result.answer().limit().orElseThrow(), warnings());
    }
    return new Certificate(result.file(), null);
  }

  Origin origin() {
    return Origin.problem(question.read(), question.warnings());
  }

  /** A question that does not read its inputs again. */
  private record ReadQuestion<A extends Answer>(Question<A> original, @Override Posed<A> read)
      implements Question<A> {
    @Override
    public List<Input> inputs() {
      return original.inputs();
    }

    @Override
    public List<Warning> warnings() {
      return original.warnings();
    }
  }
}
