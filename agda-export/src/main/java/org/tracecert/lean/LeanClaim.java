package org.tracecert.lean;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.formats.output.AtomicFile;

/**
 * A self-contained Lean folder. {@code Claim.lean} states a claim about the generated data, and
 * proves it by applying a soundness theorem to a run of the verified checker.
 */
public final class LeanClaim {
  /** Each file of an export starts with it, so that a later export knows what it may replace. */
  private static final String MARK = "Written by tracecert.\n";

  private static final String LAKEFILE =
      """
      name = "claim"
      defaultTargets = ["Claim"]

      [[lean_lib]]
      name = "Tracecert"

      [[lean_lib]]
      name = "Claim"
      roots = ["Claim", "Problem", "Witness"]
      """;

  /**
   * How a statement follows from a verified checker.
   *
   * @param modules the library modules that have the checker
   * @param test the run of the checker, a Boolean expression
   * @param soundness a function from the truth of the test to the statement
   */
  record Proof(List<String> modules, String statement, String test, String soundness) {}

  private final Scope scope;
  private final LeanEvaluator evaluator;
  private final LeanDefinitions problem;
  private final LeanDefinitions witness;
  private final Proof proof;

  LeanClaim(Scope scope, LeanDefinitions problem, LeanDefinitions witness, Proof proof) {
    this.scope = scope;
    this.evaluator = problem.evaluator();
    this.problem = problem;
    this.witness = witness;
    this.proof = proof;
  }

  /** What a certificate that states no claim becomes: Lean refuses it. */
  public static LeanClaim unprovable(String reason) {
    String module = "Tracecert.Text";
    return new LeanClaim(
        Scope.whole("this malformed certificate states a claim"),
        new LeanDefinitions(module, LeanEvaluator.KERNEL).comment(reason),
        new LeanDefinitions(module, LeanEvaluator.KERNEL),
        new Proof(List.of(module), "False", "false", "Bool.false_ne_true"));
  }

  public Scope scope() {
    return scope;
  }

  public LeanEvaluator evaluator() {
    return evaluator;
  }

  List<String> modules() {
    return proof.modules();
  }

  /** The source of each generated module, by its name. */
  public Map<String, String> generated() {
    String heading = "Checking this file proves " + scope.words() + ", " + evaluator.words() + ".";
    Map<String, String> modules = new LinkedHashMap<>();
    modules.put("Problem", header(problem.module()) + problem.source());
    modules.put("Witness", header(witness.module()) + witness.source());
    modules.put(
        "Claim",
        LeanDefinitions.asComment(heading)
            + header(
                Stream.concat(Stream.of("Problem", "Witness"), modules().stream())
                    .toArray(String[]::new))
            + theorem());
    return modules;
  }

  /** The three modules without their imports, as the judge checks them. */
  void writeInOnePiece(Appendable out) throws IOException {
    out.append(problem.source()).append(witness.source());
    if (evaluator == LeanEvaluator.KERNEL) {
      // When the kernel fails, its message does not tell a false test from one that is stuck.
      out.append("\nexample : " + proof.test() + " := by native_decide\n");
    }
    out.append(theorem());
  }

  private static String header(String... modules) {
    return Arrays.stream(modules)
        .map(module -> "import " + module + "\n")
        .collect(Collectors.joining("", "", "open Tracecert\n"));
  }

  private String theorem() {
    return "\ntheorem claim : %s :=\n  %s (by %s)\n\n#print axioms claim\n"
        .formatted(proof.statement(), proof.soundness(), evaluator.tactic);
  }

  /**
   * Writes the folder, whole or not at all. An earlier export there is replaced, and any other file
   * is left alone.
   */
  public void writeTo(Path folder) throws IOException {
    Map<String, String> sources = LeanLibrary.neededBy(modules());
    sources.putAll(generated());
    Map<Path, AtomicFile.Content> files = new LinkedHashMap<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      add(files, folder.resolve(LeanLibrary.file(source.getKey())), "-- ", source.getValue());
    }
    add(files, folder.resolve("lakefile.toml"), "# ", LAKEFILE);
    AtomicFile.writeAll(files);
  }

  private static void add(
      Map<Path, AtomicFile.Content> files, Path file, String comment, String text)
      throws IOException {
    if (Files.exists(file)) {
      byte[] mark = (comment + MARK).getBytes(StandardCharsets.UTF_8);
      try (InputStream old = Files.newInputStream(file)) {
        if (!Arrays.equals(old.readNBytes(mark.length), mark)) {
          throw new FileAlreadyExistsException(file.toString());
        }
      }
    }
    files.put(file, AtomicFile.Content.of(comment + MARK + text));
  }
}
