package org.tracecert.tests.product;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * One place where a command reads a text file.
 *
 * @param sample a clean file for that place
 * @param comment a comment in that format, round {@code %s}, or empty if it has none
 * @param command the arguments, separated by spaces, with {@code {}} for the file
 */
record Reading(Path sample, String comment, String command) {
  private static final String HASH = "# %s";
  private static final String LITMUS = "(* %s *)";
  private static final String CERTIFICATE =
      "../tests/src/test/resources/format-1/equivalence-equivalent.json";

  /** A path that starts with {@code ~} is under {@code examples}. */
  static List<Reading> all() {
    return List.of(
        of("equivalence/before.std", HASH, "equiv {} ~equivalence/after.std"),
        of("equivalence/overtaken.std", "", "equiv ~equivalence/before.std {}"),
        of(
            "equivalence/drained.txt",
            HASH,
            "equiv {} ~equivalence/read-first.txt --relation ~equivalence/buffer.rel"),
        of(
            "equivalence/buffer.rel",
            HASH,
            "equiv ~equivalence/drained.txt ~equivalence/read-first.txt --relation {}"),
        of("equivalence/buffered.std", "", "normalize {} --form foata --relation tso"),
        of(
            "equivalence/drained.txt",
            HASH,
            "normalize {} --form lex --relation ~equivalence/buffer.rel"),
        of("equivalence/cache.csv", HASH, "equiv {} ~equivalence/cache.jsonl"),
        of("equivalence/cache.jsonl", "", "classes {} ~equivalence/cache.csv --rename"),
        of("equivalence/incoherent.rel", HASH, "relation {}"),
        of(
            "expressions/counter.expr",
            HASH,
            "member --ignore-locations --expr @{} --word @~expressions/counter.std"),
        of(
            "expressions/counter.std",
            "",
            "member --ignore-locations --expr @~expressions/counter.expr --word @{}"),
        of(
            "expressions/rounds.expr",
            HASH,
            "derive --relation ~expressions/buffer.rel --expr @{} --word load_y --kind antimirov"),
        of("expressions/ab.rel", HASH, "automaton --relation {} --expr (a+b)*"),
        of("programs/store-buffering.while", HASH, "run {} --model tso"),
        of("litmus/MP.litmus", LITMUS, "litmus {}"),
        of("litmus/SB.litmus", LITMUS, "litmus {}"),
        of("c/counter.litmus", "/* %s */", "litmus -conf ~c/tiny.cfg {}"),
        of("litmus/claims.log", "", "audit {} ~litmus/SB.litmus ~litmus/SB+xchgs.litmus"),
        of("litmus/SB.litmus", LITMUS, "audit ~litmus/claims.log {} ~litmus/SB+xchgs.litmus"),
        of("robustness/flags.txt", HASH, "robust --model tso {}"),
        of("robustness/seqlock.while", HASH, "robust --model pso {} --fences"),
        of("robustness/handover.litmus", LITMUS, "robust --model tso {}"),
        of("schedules/intervals.pv", HASH, "schedules {}"),
        of("reach/disjoint.locks", HASH, "reach {} T0:x T1:y"),
        of("live/ring.locks", HASH, "live {} --find deadlock"),
        of("live/root-runs.pta", HASH, "live ~live/word.locks --find automaton:{}"),
        of(
            "equivalence/before.std",
            "",
            "check ~" + CERTIFICATE + " --against {} ~equivalence/after.std"),
        of(CERTIFICATE, "", "check {}"),
        of(CERTIFICATE, "", "show {}"),
        of(CERTIFICATE, "", "export {} --to smtlib --out /dev/null"));
  }

  private static Reading of(String sample, String comment, String command) {
    return new Reading(Path.of("examples", sample), comment, command);
  }

  /** The command for this file, to be run in a folder that has the examples. */
  String on(Object file) {
    return command.replace("~", "examples/").replace("{}", file.toString());
  }

  boolean answersAQuestion() {
    return !Pattern.matches("(check|show|export) .*", command);
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  @Override
  public String toString() {
    return on("<" + sample.getFileName() + ">");
  }
}
