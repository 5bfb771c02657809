package org.tracecert.formats.litmus;

import java.util.List;

/**
 * An instruction of a test.
 *
 * @param offset where it stands in the file
 * @param labels where it may jump
 * @param fallsThrough whether the next instruction can follow it
 * @param meaning what it does; its jump number {@code i} goes to label number {@code i}
 * @param spelling how herd7 prints it for a hash, with {@link #LABEL} in place of a label
 */
record SourceInstruction(
    int offset, List<String> labels, boolean fallsThrough, Meaning meaning, String spelling) {

  static final String LABEL = "<label>";

  /** In place of a label: the end of the thread. */
  static final String END = "<end>";
}
