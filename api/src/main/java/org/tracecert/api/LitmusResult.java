package org.tracecert.api;

import java.util.List;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.litmus.ExplainedOutcome;
import org.tracecert.questions.litmus.LitmusAnswer;

/** The answer to a {@link LitmusQuery}. It has {@link #passed} whatever its states are. */
public final class LitmusResult extends QueryResult {
  private final LitmusAnswer answer;

  LitmusResult(Result.Answered<LitmusAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** The test's name. */
  public String name() {
    return answer.certificate().problem().name();
  }

  /** The name of the built-in model, or of the model's file. */
  public String model() {
    return answer.result().model();
  }

  /** The allowed final states, in herd7's order. */
  public List<LitmusState> states() {
    return answer.states().stream().map(LitmusState::new).toList();
  }

  /** Whether the test's quantified condition holds, which herd7 prints as {@code Ok}. */
  public boolean ok() {
    return answer.certificate().verdict().ok();
  }

  /** Whether the proposition holds {@code Never}, {@code Sometimes} or {@code Always}. */
  public String observation() {
    return answer.result().observation();
  }

  /** The number of executions that satisfy the proposition. */
  public long positive() {
    return answer.certificate().verdict().positive();
  }

  /** The number of those that do not. */
  public long negative() {
    return answer.certificate().verdict().negative();
  }

  /** Whether the bound on loops cut an execution short, so that there may be further states. */
  public boolean loop() {
    return answer.result().loop();
  }

  /** The model's flags that an allowed execution raises, sorted. */
  public List<String> flags() {
    return answer.result().flags();
  }

  /** Whether the test's behaviour is undefined, which herd7 prints as {@code Undef}. */
  public boolean undefined() {
    return answer.undefined();
  }

  /** Why the outcome that the test looks for is allowed or forbidden, as {@code show} tells it. */
  public LitmusOutcome outcome() {
    return Calls.run(
        () -> new LitmusOutcome(ExplainedOutcome.of(answer.certificate(), null, null)));
  }

  /**
   * Likewise for a proposition such as {@code 1:X0=1 /\ 1:X2=0}, as {@code show --outcome}.
   *
   * @throws BadInputException if it cannot be read, or names what the states do not show
   */
  public LitmusOutcome outcome(String proposition) {
    Input text = Input.ofText("outcome", proposition);
    return Calls.run(
        () -> new LitmusOutcome(ExplainedOutcome.of(answer.certificate(), text, null)));
  }

  /** The result as an entry of herd7's log. */
  @Override
  public String explanation() {
    return answer.logEntry().strip();
  }
}
