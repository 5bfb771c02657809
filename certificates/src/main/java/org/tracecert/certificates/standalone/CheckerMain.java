package org.tracecert.certificates.standalone;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.io.AtomicFile;
import org.tracecert.certificates.io.Gzip;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.UnreadableCertificate;

/** {@code java -jar tracecert-checker.jar CERT...}: one verdict line per certificate. */
public final class CheckerMain {
  private static final long STACK_BYTES = 1L << 29;
  private static final int OWN_FAULT = 4;

  private CheckerMain() {}

  public static void main(String[] files) throws InterruptedException {
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    AtomicInteger exit = new AtomicInteger(OWN_FAULT);
    Thread worker =
        new Thread(null, () -> exit.set(run(files, out, System.err)), "checker", STACK_BYTES);
    worker.start();
    worker.join();
    System.exit(exit.get());
  }

  /** Returns the highest of 0 (valid), 1 (invalid), 2 (unreadable) and 3 (out of memory). */
  public static int run(String[] files, PrintStream out, PrintStream err) {
    if (files.length == 0 || files[0].startsWith("--")) {
      err.println("usage: java -jar tracecert-checker.jar CERT...");
      return 2;
    }
    int exit = 0;
    for (String file : files) {
      exit = Math.max(exit, check(file, out, err));
    }
    return exit;
  }

  private static int check(String file, PrintStream out, PrintStream err) {
    String name = Printable.line(file);
    try (InputStream raw = file.equals("-") ? System.in : new FileInputStream(file)) {
      String claim = Checker.check(CertificateJson.read(file, Gzip.unpacked(raw)).certificate());
      out.println("valid: " + name + ": " + claim);
      return 0;
    } catch (Rejection e) {
      out.println("invalid: " + name + ": " + e.reason());
      return 1;
    } catch (UnreadableCertificate e) {
      err.println(e.getMessage());
      return 2;
    } catch (IOException e) {
      err.println(name + ":1:1: " + Printable.line(AtomicFile.cause(e)));
      return 2;
    } catch (OutOfMemoryError e) {
      out.println("unknown: " + name + ": out of memory; give java a larger -Xmx");
      return 3;
    }
  }
}
