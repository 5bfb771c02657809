package org.tracecert.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code show} that choose what to show of a witness. */
public final class ShowOptions {
  @Option(names = "--all", description = "Show the whole witness, however long.")
  public boolean all;

  @Option(names = "--swaps", description = "List a rewrite sequence as adjacent swaps, one by one.")
  public boolean swaps;

  @Option(
      names = "--outcome",
      paramLabel = "STATE",
      description = "Explain this final state of a test or program.")
  public @Nullable String outcome;

  @Option(
      names = "--threads",
      paramLabel = "I,J",
      split = ",",
      hideParamSyntax = true,
      description = "The two threads of a PV program to draw.")
  public List<Integer> threads = new ArrayList<>();

  /** Those of the options given that only some kinds have a use for. */
  public List<String> particular() {
    List<String> given = new ArrayList<>();
    if (swaps) {
      given.add("--swaps");
    }
    if (outcome != null) {
      given.add("--outcome");
    }
    if (!threads.isEmpty()) {
      given.add("--threads");
    }
    return given;
  }
}
