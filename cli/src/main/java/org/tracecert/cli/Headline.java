package org.tracecert.cli;

/** What a certificate finds, in a few words, for the banner of its page. */
public record Headline(String words, Tone tone) {
  /** The banner's colour follows the finding, and not the certificate's validity. */
  public enum Tone {
    /** The property holds. */
    GOOD,
    /** The property fails, or something bad can happen. */
    BAD,
    /** A computed result, which is neither. */
    PLAIN,
    /** Only part of the answer is known. */
    CAUTION
  }

  public static Headline either(boolean holds, String ifItHolds, String otherwise) {
    return holds ? new Headline(ifItHolds, Tone.GOOD) : new Headline(otherwise, Tone.BAD);
  }

  public static Headline plain(String words) {
    return new Headline(words, Tone.PLAIN);
  }
}
