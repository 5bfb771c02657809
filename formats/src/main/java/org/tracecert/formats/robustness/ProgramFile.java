package org.tracecert.formats.robustness;

import java.util.List;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;

/** A program together with the text that it was read from. */
public interface ProgramFile {

  TransitionProgram program();

  /** The text, in its own format, with a fence at each place. */
  String withFences(List<Place> fences);
}
