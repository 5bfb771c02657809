package org.tracecert.agda;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.assistants.Workspace;
import org.tracecert.assistants.Workspace.Finished;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;

/**
 * Agda as a judge. Each method throws {@link NoOpinion} if a program is missing, or runs out of
 * time or memory.
 */
public final class Agda {
  private static final String HOW_TO_INSTALL =
      "install Agda 2.6.2 or later (Debian and Ubuntu: apt-get install agda-bin libghc-agda-dev;"
          + " macOS: brew install agda), or name the program in TRACECERT_AGDA";

  /** What Agda says when a checker comes out false. Any other error is a fault of the export. */
  private static final Pattern REFUSAL =
      Pattern.compile("(?s)Claim\\.agda:\\d.*!=.*expression\\s+refl\\s+has\\s+type");

  /** What Agda says when a checker that searches ends with neither a proof nor a refutation. */
  private static final Pattern GIVING_UP =
      Pattern.compile("Claim\\.agda:\\d\\S*\\s+\\S*givesUp\\s+\"([^\"]*)\"\\)?\\s+!=");

  private Agda() {}

  /** Asks the type checker or, if {@link #compiles}, the compiled checker. */
  public static Opinion judge(AgdaClaim claim, @Nullable Duration timeout) {
    return compiles(claim) ? runCompiled(claim, timeout) : typeCheck(claim, timeout);
  }

  /** The claim, or its part if the whole needs a compiled checker and this machine has none. */
  public static AgdaClaim feasible(AgdaClaim claim) {
    return claim.isExportable() || CompiledChecker.of(claim.compiled()).isAvailable()
        ? claim
        : claim.forTypeChecker();
  }

  /** Whether the claim goes to a compiled checker, so that GHC and the decoder are trusted too. */
  public static boolean compiles(AgdaClaim claim) {
    return claim.isLarge()
        && (!claim.isExportable() || CompiledChecker.of(claim.compiled()).isAvailable());
  }

  /** Exports the claim to a temporary folder, and has Agda's type checker prove it. */
  public static Opinion typeCheck(AgdaClaim claim, @Nullable Duration timeout) {
    return Workspace.use(
        "Agda",
        timeout,
        workspace -> {
          claim.writeTo(workspace.folder());
          Finished agda = run(workspace, claim.library(), "--safe", "Claim.agda");
          Matcher givingUp = GIVING_UP.matcher(agda.output());
          if (agda.exit() != 0 && givingUp.find()) {
            throw new NoOpinion("Agda gives up: " + givingUp.group(1));
          }
          if (agda.exit() != 0 && REFUSAL.matcher(agda.output()).find()) {
            return Opinion.REJECTS;
          }
          agda.requireSuccess("Agda");
          return Opinion.ACCEPTS;
        });
  }

  /** Runs the claim's compiled checker, whatever its size, and first compiles it if need be. */
  public static Opinion runCompiled(AgdaClaim claim, @Nullable Duration timeout) {
    CompiledClaim compiled = claim.compiled();
    return Workspace.use(
        "Agda", timeout, workspace -> CompiledChecker.of(compiled).judge(compiled, workspace));
  }

  /** Runs Agda in a folder that holds these library modules, which it need check only once. */
  static Finished run(Workspace workspace, Map<String, String> library, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(AgdaProgram.name(), "--no-libraries", "-i", "."));
    command.addAll(List.of(arguments));
    Interfaces interfaces = new Interfaces(workspace.folder(), library);
    interfaces.restore();
    Finished agda = workspace.run(new ProcessBuilder(command), HOW_TO_INSTALL);
    interfaces.save();
    String output = agda.output();
    if (agda.exit() != 0
        && (output.contains("lib directory") || output.contains("source of module Agda."))) {
      throw new NoOpinion("Agda lacks its builtin modules: " + HOW_TO_INSTALL);
    }
    return agda;
  }
}
