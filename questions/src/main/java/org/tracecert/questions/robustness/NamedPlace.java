package org.tracecert.questions.robustness;

import org.tracecert.certificates.Printable;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.formats.robustness.Notation;

/** A place, by the names that the user's file has. */
public record NamedPlace(String thread, String state) {

  public static NamedPlace of(TransitionProgram program, Place place) {
    TransitionProgram.Code code = program.threads().get(place.thread());
    return new NamedPlace(code.name(), code.states().get(place.state()));
  }

  public String words() {
    return Printable.line(Notation.brief(thread) + " at " + Notation.brief(state));
  }
}
