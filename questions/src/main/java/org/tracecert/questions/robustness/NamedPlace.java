package org.tracecert.questions.robustness;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.formats.robustness.Notation;

/**
 * A place, by the names that the user's file has.
 *
 * @param origin in a While program, the statement that comes next
 */
public record NamedPlace(String thread, String state, @Nullable Origin origin) {

  public static NamedPlace of(TransitionProgram program, Place place) {
    TransitionProgram.Code code = program.threads().get(place.thread());
    List<List<Origin>> source = program.source();
    return new NamedPlace(
        code.name(),
        code.states().get(place.state()),
        source == null ? null : source.get(place.thread()).get(place.state()));
  }

  public String words() {
    String where =
        origin == null
            ? Notation.brief(state)
            : "line " + origin.line() + ", before " + Notation.brief(origin.text());
    return Printable.line(Notation.brief(thread) + " at " + where);
  }
}
