package org.tracecert.lean;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.tracecert.assistants.Cache;
import org.tracecert.assistants.Workspace;
import org.tracecert.assistants.Workspace.Finished;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.formats.output.AtomicFile;

/** Runs Lean in a workspace. Each library module is compiled once, and then kept in the cache. */
final class LeanRunner {
  private static final int MOST_MEBIBYTES = 6144;
  private static final Pattern KERNEL_LIMIT =
      Pattern.compile("\\(kernel\\) (deep recursion|deterministic timeout)");

  private final Workspace workspace;
  private final String build;

  LeanRunner(Workspace workspace) {
    this.workspace = workspace;
    build =
        LeanProgram.build()
            .orElseThrow(
                () ->
                    new NoOpinion(
                        "cannot run " + LeanProgram.name() + ": " + LeanProgram.HOW_TO_INSTALL));
  }

  /** Lets the files that are checked here import these modules. */
  void provide(Collection<String> modules) throws IOException, InterruptedException {
    for (Map.Entry<String, String> module : LeanLibrary.neededBy(modules).entrySet()) {
      String name = module.getKey();
      String file = LeanLibrary.file(name);
      Path compiled = workspace.folder().resolve(file.replace(".lean", ".olean"));
      String digest = Cache.digest(build + LeanLibrary.neededBy(List.of(name)));
      Path kept = Cache.file(name + "-" + digest + ".olean");
      Files.createDirectories(Objects.requireNonNull(compiled.getParent()));
      if (Files.isReadable(kept)) {
        Files.copy(kept, compiled);
      } else {
        Files.writeString(workspace.folder().resolve(file), module.getValue());
        requireSuccess(run("-o", compiled.toString(), file));
        keep(compiled, kept);
      }
    }
  }

  Finished run(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(LeanProgram.name(), "-M" + MOST_MEBIBYTES));
    command.addAll(List.of(arguments));
    ProcessBuilder lean = new ProcessBuilder(command);
    lean.environment().put("LEAN_PATH", workspace.folder().toString());
    Finished finished = workspace.run(lean, LeanProgram.HOW_TO_INSTALL);
    if (finished.exit() != 0 && finished.output().contains("excessive memory consumption")) {
      throw new NoOpinion("Lean ran out of memory");
    }
    if (finished.exit() != 0 && KERNEL_LIMIT.matcher(finished.output()).find()) {
      throw new NoOpinion("Lean's kernel gave up at one of its own limits");
    }
    return finished;
  }

  /** Under the tested release a failure is a fault of ours. Under another it is no surprise. */
  void requireSuccess(Finished lean) {
    if (lean.exit() != 0 && !build.contains("version " + LeanProgram.TESTED)) {
      throw new NoOpinion(build + " cannot check the library: " + LeanProgram.HOW_TO_INSTALL);
    }
    lean.requireSuccess("Lean");
  }

  private static boolean keep(Path compiled, Path kept) {
    try {
      AtomicFile.write(kept, out -> Files.copy(compiled, out));
      return true;
    } catch (IOException e) {
      // A cache that cannot be written only costs time.
      return false;
    }
  }
}
