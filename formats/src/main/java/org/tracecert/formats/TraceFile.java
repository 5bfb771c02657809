package org.tracecert.formats;

/** A word or a recorded execution as its file has it. Events count from 0. */
public interface TraceFile {
  int size();

  /** The event as the file spells it. */
  String asWritten(int event);

  /** The event's thread; in a word, its letter. */
  String lane(int event);

  /** The event's line, counted from 1. */
  long line(int event);

  /** The file's name and the event's place in it, for a message. */
  String where(int event);
}
