package org.tracecert.certificates.standalone;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Collectors;
import org.tracecert.certificates.Printable;

/**
 * What the stand-alone checker says of one file, in the words and fields of {@code tracecert
 * check}.
 *
 * @param stated the warnings that the certificate states
 */
record CheckerOutcome(int exit, String reason, List<String> stated) {
  private static final List<String> VERDICTS =
      List.of("valid", "invalid", "error", "unknown", "error");

  CheckerOutcome(int exit, String reason) {
    this(exit, reason, List.of());
  }

  void print(String file, boolean json, PrintStream out, PrintStream err) {
    String verdict = VERDICTS.get(exit);
    List<String> warnings =
        stated.stream().map(text -> file + ": warning: as stated: " + text).toList();
    warnings.forEach(warning -> err.println(Printable.line(warning)));
    if (json) {
      out.printf(
          "{\"verdict\":\"%s\",\"checked\":%b,\"reason\":%s,\"input\":%s,\"warnings\":[%s]}%n",
          verdict,
          exit <= 1,
          string(reason),
          string(file),
          warnings.stream().map(CheckerOutcome::string).collect(Collectors.joining(",")));
    }
    if (verdict.equals("error")) {
      err.println(Printable.line(reason));
    } else if (!json) {
      out.println(Printable.line(verdict + ": " + file + ": " + reason));
    }
  }

  private static String string(String text) {
    return '"'
        + new String(JsonStringEncoder.getInstance().quoteAsString(Printable.line(text)))
        + '"';
  }
}
