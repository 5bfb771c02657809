package org.tracecert.questions.examination;

/** What one judge has said of a certificate that it does not reject. */
public record JudgeReport(Judge judge, Extent extent, String words) {
  /** How much of the claim the judge has confirmed. */
  public enum Extent {
    WHOLE,
    PART,
    NOTHING
  }
}
