package org.tracecert.lean;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.assistants.Workspace;
import org.tracecert.assistants.Workspace.Finished;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;

/**
 * Lean as a judge. Each method throws {@link NoOpinion} if Lean is missing, runs out of time or
 * memory, or says that a proof rests on an axiom that it may not use.
 */
public final class Lean {
  private static final String FILE = "Claims.lean";

  /** The axioms of Lean's logic. */
  private static final Set<String> STANDARD = Set.of("propext", "Classical.choice", "Quot.sound");

  private static final Pattern AXIOMS =
      Pattern.compile(
          "(?m)^'(Claim\\d+\\.claim)' (?:does not depend on any axioms|depends on axioms: \\[([^]]*)])$");

  /** What Lean says when a checker comes out false. Any other error is a fault of the export. */
  private static final Pattern REFUSAL =
      Pattern.compile(
          "(?ms)^\\S+: error: Tactic `native_decide` evaluated that the proposition\\s.*\\sis false");

  /** It ends the messages about one claim, which Lean prints in the order of the file. */
  private static final String END = "end of a claim";

  private Lean() {}

  public static Opinion judge(LeanClaim claim, @Nullable Duration timeout) {
    return judge(List.of(claim), timeout).get(0);
  }

  /** Judges several claims in one run of Lean. */
  public static List<Opinion> judge(List<LeanClaim> claims, @Nullable Duration timeout) {
    return Workspace.use(
        "Lean",
        timeout,
        workspace -> {
          List<String> modules =
              claims.stream().flatMap(claim -> claim.modules().stream()).distinct().toList();
          LeanRunner runner = new LeanRunner(workspace);
          runner.provide(modules);
          write(modules, claims, workspace.folder().resolve(FILE));
          Finished lean = runner.run(FILE);
          String[] messages = lean.output().split("(?m)^" + END + "\\R", -1);
          if (messages.length != claims.size() + 1) {
            runner.requireSuccess(lean);
            throw new NoOpinion("Lean has not said what it makes of the claim");
          }
          List<Opinion> opinions = new ArrayList<>();
          for (int number = 0; number < claims.size(); number++) {
            String said = messages[number];
            if (REFUSAL.matcher(said).find()) {
              opinions.add(Opinion.REJECTS);
            } else {
              runner.requireSuccess(new Finished(said.contains(": error") ? 1 : 0, said));
              requireAllowedAxioms("Claim" + number + ".claim", claims.get(number), said);
              opinions.add(Opinion.ACCEPTS);
            }
          }
          return opinions;
        });
  }

  private static void write(List<String> modules, List<LeanClaim> claims, Path file)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (String module : modules) {
        out.append("import ").append(module).append('\n');
      }
      out.append("open Tracecert\n");
      for (int number = 0; number < claims.size(); number++) {
        out.append("namespace Claim" + number + "\n");
        claims.get(number).writeInOnePiece(out);
        out.append("end Claim" + number + "\n#print \"" + END + "\"\n");
      }
    }
  }

  /** A proof by the compiler has one more axiom, which says that its own evaluation was right. */
  private static void requireAllowedAxioms(String theorem, LeanClaim claim, String said) {
    Matcher listed = AXIOMS.matcher(said);
    if (!listed.find() || !listed.group(1).equals(theorem)) {
      throw new NoOpinion("Lean has not listed the axioms of the proof");
    }
    String axioms = listed.group(2);
    for (String axiom : axioms == null ? new String[0] : axioms.split(",\\s+", -1)) {
      boolean evaluation =
          claim.evaluator() == LeanEvaluator.COMPILER
              && axiom.matches("claim\\._native\\.native_decide\\.ax[_0-9]+");
      if (!STANDARD.contains(axiom) && !evaluation) {
        throw new NoOpinion("Lean's proof rests on " + axiom + ", an axiom that it may not use");
      }
    }
  }
}
