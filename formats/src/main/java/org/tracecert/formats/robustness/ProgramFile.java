package org.tracecert.formats.robustness;

import java.util.List;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.Program;
import org.tracecert.formats.Input;

/** A program together with the text that it was read from. */
public interface ProgramFile {

  /** Reads either format, told apart by content. */
  static ProgramFile read(Input input) {
    return new TrencherReader(input).file();
  }

  Program program();

  /** The text, in its own format, with a fence at each place. */
  String withFences(List<Place> fences);
}
