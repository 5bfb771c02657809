package org.tracecert.formats.robustness;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;

/**
 * A file in Trencher's format. A repair keeps its comments and layout.
 *
 * @param positions where each transition of each thread stands in the text
 */
record TrencherFile(TransitionProgram program, String text, List<List<Position>> positions)
    implements ProgramFile {

  /** The offsets of the word {@code transition} and of the state that it leaves. */
  record Position(int keyword, int from) {}

  /** A fence leads to a new state, from which the transitions then leave. */
  @Override
  public String withFences(List<Place> fences) {
    Insertions insertions = new Insertions();
    for (Place fence : fences) {
      Code code = program.threads().get(fence.thread());
      String state = code.states().get(fence.state());
      String suffix = freshSuffix(code);
      List<Position> leaving =
          IntStream.range(0, code.transitions().size())
              .filter(i -> code.transitions().get(i).from() == fence.state())
              .mapToObj(positions.get(fence.thread())::get)
              .toList();
      leaving.forEach(position -> insertions.put(position.from() + state.length(), suffix));
      if (!leaving.isEmpty()) {
        int first = leaving.get(0).keyword();
        insertions.put(
            first, "transition " + state + " " + state + suffix + " mfence\n" + indent(first));
      }
    }
    return insertions.into(text);
  }

  private static String freshSuffix(Code code) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? "_fenced" : "_fenced" + n)
        .filter(suffix -> code.states().stream().noneMatch(state -> state.endsWith(suffix)))
        .findFirst()
        .orElseThrow();
  }

  private String indent(int offset) {
    String before = Insertions.lineBefore(text, offset);
    return before.isBlank() ? before : "";
  }
}
