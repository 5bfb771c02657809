package org.tracecert.formats.robustness;

import java.util.Comparator;
import java.util.List;
import org.tracecert.formats.programs.SourceStatement;
import org.tracecert.formats.programs.WhileSpelling;

/** Writes fences into the text of a While program. It only adds, so comments and layout stay. */
record WhileFences(String text, WhileSpelling spelling) {

  /** Text to put round a statement. */
  private record Wrapping(SourceStatement statement, String opening, String closing) {
    int start() {
      return statement.span().start();
    }

    int end() {
      return statement.span().end();
    }
  }

  String at(List<FenceSite> sites) {
    Insertions insertions = new Insertions();
    sites.stream()
        .map(
            site ->
                site instanceof FenceSite.AfterBody end
                    ? after(end.last())
                    : before(site.statement()))
        .map(this::grouped)
        .sorted(Comparator.comparingInt(Wrapping::start).thenComparingInt(inner -> -inner.end()))
        .forEach(
            wrapping ->
                insertions.wrap(
                    wrapping.start(), wrapping.opening(), wrapping.end(), wrapping.closing()));
    return insertions.into(text);
  }

  /** A statement that starts its line gets the fence on a line of its own. */
  private Wrapping before(SourceStatement statement) {
    String indent = Insertions.lineBefore(text, statement.span().start());
    String fence =
        indent.isBlank() && !spelling.standsAlone(statement) ? "fence;\n" + indent : "fence; ";
    return statement instanceof SourceStatement.Choice
        ? new Wrapping(statement, fence + "{ ", " }")
        : new Wrapping(statement, fence, "");
  }

  /**
   * Braces right after {@code do} would end a body that {@code od} closes, so a choice gets none.
   */
  private static Wrapping after(SourceStatement statement) {
    if (statement.span().start() == statement.span().end()) {
      return new Wrapping(statement, "", " fence "); // The inside of {}.
    }
    return statement instanceof SourceStatement.Choice
        ? new Wrapping(statement, "(", "); fence")
        : new Wrapping(statement, "", "; fence");
  }

  private Wrapping grouped(Wrapping bare) {
    return spelling.standsAlone(bare.statement())
        ? new Wrapping(bare.statement(), "{ " + bare.opening(), bare.closing() + " }")
        : bare;
  }
}
