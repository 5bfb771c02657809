package org.tracecert.formats.robustness;

import java.util.List;
import java.util.regex.Pattern;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Program;
import org.tracecert.formats.Input;

/** A program together with the text that it was read from. */
public interface ProgramFile {

  /** Reads either format, told apart by content: a litmus test starts with its architecture. */
  static ProgramFile read(Input input) {
    boolean litmus = Pattern.compile("\\s*+([A-Z]|[(/]\\*|//)").matcher(input.text()).lookingAt();
    return litmus ? new LitmusProgram(input) : TrencherReader.read(input);
  }

  Program program();

  /**
   * Likely slips, and what is assumed of the file, each as {@code file:line:column: warning: …}.
   */
  List<String> warnings();

  /** The text, in its own format, with a fence at each place. */
  String withFences(List<Place> fences);
}
