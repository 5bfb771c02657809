package org.tracecert.agda;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.tracecert.assistants.Cache;
import org.tracecert.assistants.InstalledProgram;
import org.tracecert.assistants.Workspace;
import org.tracecert.assistants.Workspace.Finished;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Opinion;

/**
 * A verified checker as a native program. Agda checks its proofs and translates it to Haskell, GHC
 * compiles that, and the program is kept in the cache.
 */
final class CompiledChecker {
  /** Agda allows no pragma under {@code --safe}, so this one module stands outside the library. */
  private static final String ENTRY =
      """
      module Entry where

      open import Prelude
      open import Native.Decoder using (respond)
      open import %s using (checker)

      verdict : List String → String
      verdict = respond checker

      {-# COMPILE GHC verdict as verdict #-}
      """;

  private static final List<String> GHC_OPTIONS =
      List.of("-w", "-v0", "-j2", "-with-rtsopts=-A8m -M3800m -c60");

  private static final Map<String, CompiledChecker> BY_MODULE = new ConcurrentHashMap<>();

  private final SortedMap<String, String> library;
  private final SortedMap<String, String> files = new TreeMap<>();
  private final List<String> options = new ArrayList<>(GHC_OPTIONS);
  private final Path kept;

  static CompiledChecker of(CompiledClaim claim) {
    return BY_MODULE.computeIfAbsent(
        claim.module(), module -> new CompiledChecker(module, claim.style()));
  }

  private CompiledChecker(String module, CompiledClaim.Style style) {
    options.addAll(List.of(style.ghcOptions.split(" ", -1)));
    String entry = ENTRY.replace("%s", module);
    library = Library.neededBy(Map.of("Entry", entry));
    library.forEach((name, source) -> files.put(Library.file(name), source));
    files.put("Entry.agda", entry);
    files.put("Main.hs", Library.resource("/org/tracecert/agda/Main.hs"));
    String machine = System.getProperty("os.name") + System.getProperty("os.arch");
    kept = Cache.file(module + "-" + Cache.digest(files + machine + options));
  }

  /** Whether the program is in the cache, or GHC is there to make it. */
  boolean isAvailable() {
    return Files.isExecutable(kept) || InstalledProgram.version(ghc()).isPresent();
  }

  Opinion judge(CompiledClaim claim, Workspace workspace) throws IOException, InterruptedException {
    Path program = Files.isExecutable(kept) ? kept : compile(workspace);
    Path input = workspace.folder().resolve("claim.txt");
    try (Writer out = Files.newBufferedWriter(input)) {
      new Datum.Applied(claim.theorem(), claim.arguments()).writeTo(out);
    }
    Finished run =
        workspace.run(
            new ProcessBuilder(program.toAbsolutePath().toString()).redirectInput(input.toFile()),
            "delete it, and it is compiled again");
    String answer = run.requireSuccess("Agda's compiled checker").output().strip();
    if (answer.startsWith("gives up: ")) {
      throw new NoOpinion("Agda " + answer);
    }
    return switch (answer) {
      case "accepts" -> Opinion.ACCEPTS;
      case "rejects" -> Opinion.REJECTS;
      default -> throw new IllegalStateException("the compiled checker says " + run.output());
    };
  }

  private Path compile(Workspace workspace) throws IOException, InterruptedException {
    if (!isAvailable()) {
      throw new NoOpinion("this claim needs Agda's compiled checker: " + howToInstall());
    }
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = workspace.folder().resolve(file.getKey());
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      Files.writeString(path, file.getValue());
    }
    Agda.run(workspace, library, "--compile", "--no-main", "--ghc-dont-call-ghc", "Entry.agda")
        .requireSuccess("Agda");
    List<String> command = new ArrayList<>(List.of(ghc(), "Main.hs", "-o", "checker"));
    command.addAll(options);
    workspace.run(new ProcessBuilder(command), howToInstall()).requireSuccess("GHC");
    Path program = workspace.folder().resolve("checker");
    keep(program);
    return program;
  }

  /** Another process never sees half of the program. */
  private boolean keep(Path program) {
    Path partial = kept.resolveSibling(kept.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.createDirectories(Objects.requireNonNull(kept.getParent()));
      Files.copy(program, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.move(partial, kept, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      // A cache that cannot be written only costs time.
      partial.toFile().delete();
      return false;
    }
  }

  private static String ghc() {
    return Objects.requireNonNullElse(System.getenv("TRACECERT_GHC"), "ghc");
  }

  private static String howToInstall() {
    return "install GHC (Debian and Ubuntu: apt-get install ghc; macOS: brew install ghc),"
        + " or name the program in TRACECERT_GHC";
  }
}
