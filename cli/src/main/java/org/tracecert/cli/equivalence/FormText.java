package org.tracecert.cli.equivalence;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.certificates.json.CustomJson;
import org.tracecert.questions.equivalence.NormalizeAnswer;

/** A normal form, with each event spelled as its file has it. */
record FormText(NormalizeAnswer form) implements CustomJson {
  /** The whole form, exactly as the user's file spells its events. */
  void printVerbatim(PrintWriter out) {
    print(Integer.MAX_VALUE, form.events().text(), out);
  }

  /** The start of a form from a certificate, whose names may hold anything. */
  void print(int mostEvents, PrintWriter out) {
    print(mostEvents, event -> Printable.line(form.events().text().apply(event)), out);
  }

  /** A word goes on one line. A log gets a line per event, or per step. */
  private void print(int mostEvents, IntFunction<String> text, PrintWriter out) {
    boolean foata = form.certificate().verdict().steps() != null;
    String between =
        form.certificate().problem() instanceof NormalFormProblem.Recorded
            ? System.lineSeparator()
            : foata ? "" : " ";
    int[] order = form.order();
    int position = 0;
    for (int size :
        foata ? form.stepSizes() : IntStream.generate(() -> 1).limit(order.length).toArray()) {
      if (position >= mostEvents) {
        out.print(
            between + "... and " + (order.length - position) + " more events (--all shows them)");
        break;
      }
      out.print((position == 0 ? "" : between) + (foata ? "(" : ""));
      for (int i = 0; i < size; i++) {
        out.print((i == 0 ? "" : " ") + text.apply(order[position++]));
      }
      out.print(foata ? ")" : "");
    }
    out.println();
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    boolean foata = form.certificate().verdict().steps() != null;
    int[] order = form.order();
    int position = 0;
    if (foata) {
      out.writeStartArray();
    }
    for (int size : form.stepSizes()) {
      out.writeStartArray();
      for (int i = 0; i < size; i++) {
        out.writeString(form.events().text().apply(order[position++]));
      }
      out.writeEndArray();
    }
    if (foata) {
      out.writeEndArray();
    }
  }
}
