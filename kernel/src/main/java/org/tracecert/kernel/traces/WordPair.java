package org.tracecert.kernel.traces;

/**
 * Two words to compare, with their letters sorted into <i>lanes</i>. Equal letters have one lane,
 * and the letters of a lane are always dependent. Each letter may be a lane of its own; where there
 * are very many letters, as in a log, a thread makes a better one.
 */
public interface WordPair {
  int leftSize();

  int rightSize();

  /** Lanes are numbered from 0, and are fewer than this. */
  int lanes();

  int laneOnLeft(int event);

  /** It may be negative for a lane that the left does not have. */
  int laneOnRight(int event);

  /** Several threads may ask at once. */
  boolean sameLetter(int onLeft, int onRight);
}
