package org.tracecert.agda;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.io.FileErrors;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;

/** Agda as a judge: the program {@code agda}, or the one that {@code TRACECERT_AGDA} names. */
public final class Agda {
  private static final String HOW_TO_INSTALL =
      "install Agda 2.6.2 or later (Debian and Ubuntu: apt-get install agda-bin libghc-agda-dev;"
          + " macOS: brew install agda), or name the program in TRACECERT_AGDA";

  /** What Agda says when a checker comes out false. Any other error is a fault of the export. */
  private static final Pattern REFUSAL =
      Pattern.compile("(?s)Claim\\.agda:\\d.*!=.*expression\\s+refl\\s+has\\s+type");

  private static final int HEAP_EXHAUSTED = 251;
  private static final int KILLED = 137;
  private static final int QUOTED = 2000;

  private Agda() {}

  /**
   * Exports the claim to a temporary folder and checks it.
   *
   * @throws NoOpinion if Agda is missing, or runs out of time or memory
   */
  public static Opinion judge(AgdaClaim claim, @Nullable Duration timeout) {
    try (Workspace workspace = new Workspace()) {
      claim.writeTo(workspace.folder());
      Interfaces interfaces = new Interfaces(workspace.folder(), claim.library());
      interfaces.restore();
      Path log = workspace.folder().resolve("agda.log");
      Process agda = start(workspace, log);
      boolean ended =
          agda.waitFor(timeout == null ? Long.MAX_VALUE : timeout.toNanos(), TimeUnit.NANOSECONDS);
      if (!ended) {
        throw new NoOpinion("Agda gave up: timeout");
      }
      interfaces.save();
      return opinion(agda.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new NoOpinion("Agda's temporary folder cannot be used: " + FileErrors.cause(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new NoOpinion("Agda was interrupted");
    }
  }

  private static Process start(Workspace workspace, Path log) {
    String program = AgdaProgram.name();
    ProcessBuilder builder =
        new ProcessBuilder(program, "--safe", "--no-libraries", "-i", ".", "Claim.agda")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // In an ASCII locale Agda fails while it prints its own messages.
    builder.environment().put("LC_ALL", "C.UTF-8");
    try {
      return workspace.start(builder);
    } catch (IOException e) {
      throw new NoOpinion("cannot run " + program + ": " + HOW_TO_INSTALL);
    }
  }

  private static Opinion opinion(int exit, String output) {
    if (exit == 0) {
      return Opinion.ACCEPTS;
    }
    if (REFUSAL.matcher(output).find()) {
      return Opinion.REJECTS;
    }
    if (exit == HEAP_EXHAUSTED || exit == KILLED || output.contains("stack overflow")) {
      throw new NoOpinion("Agda ran out of memory");
    }
    if (output.contains("lib directory") || output.contains("source of module Agda.")) {
      throw new NoOpinion("Agda lacks its builtin modules: " + HOW_TO_INSTALL);
    }
    String errors = output.replaceAll("(?m)^ *Checking .*\n", "").strip();
    throw new IllegalStateException(
        "Agda failed with exit "
            + exit
            + ": "
            + errors.substring(0, Math.min(QUOTED, errors.length())));
  }
}
