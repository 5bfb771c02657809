package org.tracecert.certificates.standalone;

import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.CertificateFile;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.io.FileErrors;
import org.tracecert.certificates.io.Gzip;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.UnreadableCertificate;
import org.tracecert.certificates.tasks.OutOfTime;
import org.tracecert.certificates.tasks.TimeLimit;

/** {@code java -jar tracecert-checker.jar CERT...}: one verdict line per certificate. */
public final class CheckerMain {
  private static final String TIMEOUT = "--timeout";

  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;

  CheckerMain(InputStream in, PrintStream out, PrintStream err) {
    this.in = in;
    this.out = out;
    this.err = err;
  }

  public static void main(String[] arguments) {
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.exit(new CheckerMain(System.in, out, System.err).run(arguments));
  }

  /**
   * Returns the highest of 0 (valid), 1 (invalid), 2 (bad input), 3 (unknown) and 4 (our fault).
   */
  int run(String... arguments) {
    List<String> files = new ArrayList<>();
    Duration timeout = null;
    boolean json = false;
    Iterator<String> rest = List.of(arguments).iterator();
    while (rest.hasNext()) {
      String argument = rest.next();
      String option =
          argument.equals(TIMEOUT) && rest.hasNext() ? TIMEOUT + "=" + rest.next() : argument;
      if (!option.startsWith("--")) {
        files.add(option);
      } else if (option.equals("--version")) {
        out.println("tracecert-checker " + CertificateJson.version());
        return 0;
      } else if (option.equals("--json")) {
        json = true;
      } else {
        timeout =
            option.startsWith(TIMEOUT + "=")
                ? TimeLimit.parse(option.substring(TIMEOUT.length() + 1)).orElse(null)
                : null;
        if (timeout == null) {
          return usage();
        }
      }
    }
    int exit = files.isEmpty() ? usage() : 0;
    for (String file : files) {
      CheckerOutcome outcome = judge(file, timeout);
      outcome.print(file, json, out, err);
      exit = Math.max(exit, outcome.exit());
    }
    return exit;
  }

  private int usage() {
    err.println(
        "usage: java -jar tracecert-checker.jar [--version] [--json] [--timeout SECONDS] CERT...");
    return 2;
  }

  private CheckerOutcome judge(String file, @Nullable Duration timeout) {
    try {
      return check(file, timeout);
    } catch (Rejection e) {
      return new CheckerOutcome(1, e.reason());
    } catch (UnreadableCertificate e) {
      return new CheckerOutcome(2, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new CheckerOutcome(2, file + ":1:1: " + FileErrors.cause(e));
    } catch (OutOfTime e) {
      return new CheckerOutcome(3, e.getMessage());
    } catch (OutOfMemoryError e) {
      return new CheckerOutcome(3, "out of memory; give java a larger -Xmx");
    } catch (StackOverflowError e) {
      return new CheckerOutcome(3, "the check went deeper than the stack allows");
    } catch (RuntimeException | Error e) {
      return new CheckerOutcome(4, "internal error: " + file + ": " + e);
    }
  }

  @SuppressWarnings("CheckedExceptionNotThrown") // The task throws them.
  private CheckerOutcome check(String file, @Nullable Duration timeout)
      throws IOException, UnreadableCertificate {
    boolean piped = file.equals("-");
    long size = piped ? 0 : new File(file).length();
    AtomicLong read = new AtomicLong();
    return new TimeLimit(timeout, () -> Math.max(size, read.get()))
        .run(
            () -> {
              try (InputStream raw = new Counted(piped ? in : new FileInputStream(file), read)) {
                CertificateFile content = CertificateJson.read(file, Gzip.unpacked(raw));
                return new CheckerOutcome(
                    0, Checker.check(content.certificate()), content.warnings());
              }
            });
  }

  /** Counts the bytes that a buffer takes from it. */
  static final class Counted extends FilterInputStream {
    private final AtomicLong total;

    Counted(InputStream in, AtomicLong total) {
      super(in);
      this.total = total;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      total.addAndGet(Math.max(count, 0));
      return count;
    }
  }
}
