package org.tracecert.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.questions.Result;
import org.tracecert.questions.litmus.AuditAnswer;
import org.tracecert.questions.litmus.ExplainedOutcome;

/** The answer to an {@link AuditQuery}. */
public final class AuditResult extends QueryResult {
  private final AuditAnswer answer;

  AuditResult(Result.Answered<AuditAnswer> result) {
    super(result);
    answer = result.answer();
  }

  public boolean confirmed() {
    return passed();
  }

  /** The name of the entry's test. */
  public String name() {
    return answer.certificate().problem().test().name();
  }

  /** The model that the entry was held against. */
  public String model() {
    return answer.model();
  }

  /** Whether the entry tells what hardware did, and so need not list every allowed state. */
  public boolean fromHardware() {
    return answer.origin().equals("hardware");
  }

  /** The entry's states that the model forbids. */
  public List<LitmusState> forbidden() {
    return answer.forbidden().stream().map(LitmusState::new).toList();
  }

  /** The allowed states that the entry should have listed. */
  public List<LitmusState> missing() {
    return answer.missing().stream().map(LitmusState::new).toList();
  }

  /** Whether the entry says {@code Ok} for {@code No}, or the reverse. */
  public boolean wrongOk() {
    return answer.certificate().verdict().wrongOk();
  }

  /** Whether the entry of a kinds file gives its test the wrong kind. */
  public boolean wrongKind() {
    return answer.certificate().verdict().wrongObservation();
  }

  /** Explains the entry's first wrong state, or else the outcome that the test looks for. */
  public LitmusOutcome outcome() {
    return explain(null);
  }

  /** As {@link LitmusResult#outcome(String)}. */
  public LitmusOutcome outcome(String proposition) {
    return explain(Input.ofText("outcome", proposition));
  }

  private LitmusOutcome explain(@Nullable Input outcome) {
    return Calls.run(
        () ->
            new LitmusOutcome(
                ExplainedOutcome.of(answer.certificate().litmus(), outcome, answer.findings())));
  }

  @Override
  public String explanation() {
    return String.join("\n", answer.findings().lines());
  }
}
