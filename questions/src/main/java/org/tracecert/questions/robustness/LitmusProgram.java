package org.tracecert.questions.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.litmus.Architecture;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.robustness.Insertions;
import org.tracecert.formats.robustness.ProgramFile;

/** An x86 litmus test as a program. Its final condition plays no part, and loops stay loops. */
final class LitmusProgram implements ProgramFile {
  private static final String NOT_X86 = "TSO and PSO are models of x86, and this is a test for ";
  private static final Pattern OTHER_ARCHITECTURE =
      Pattern.compile("\\s*+(AArch64|ARM|RISCV|PPC|MIPS|C)\\s");
  private static final Pattern FILTER = Pattern.compile("(?m)^[ \\t]*+(filter)\\b");

  private final String text;
  private final List<LitmusThread> threads = new ArrayList<>();
  private final TransitionProgram program;

  LitmusProgram(Input input) {
    text = input.text();
    Matcher other = OTHER_ARCHITECTURE.matcher(text);
    if (other.lookingAt()) {
      throw input.errorAt(other.start(1), NOT_X86 + other.group(1));
    }
    LitmusFile file = LitmusReader.read(input);
    LitmusProblem test = file.problem();
    if (test.architecture() != Architecture.X86) {
      throw input.error(1, 1, NOT_X86 + "AArch64");
    }
    Matcher filter = FILTER.matcher(text);
    if (filter.find()) {
      input.warnAt(filter.start(1), "robust looks at every execution, so the filter plays no part");
    }
    List<TransitionProgram.Location> locations = new ArrayList<>();
    for (LitmusProblem.Location location : test.locations()) {
      int initial =
          Narrowing.word(
              location.initial(), cause -> input.error(1, 1, location.name() + ": " + cause));
      locations.add(
          new TransitionProgram.Location(
              location.name(), Math.toIntExact(location.address()), initial));
    }
    Overlaps overlaps = new Overlaps(file);
    boolean small = Narrowing.hasSmallValues(test);
    for (int thread = 0; thread < test.threads().size(); thread++) {
      threads.add(new LitmusThread(file, thread, small, overlaps));
    }
    program =
        new TransitionProgram(
            threads.stream().map(LitmusThread::code).toList(), locations, overlaps.assumed(!small));
  }

  @Override
  public TransitionProgram program() {
    return program;
  }

  /** A fence takes the instruction's cell, and the rest of the row moves to a new one. */
  @Override
  public String withFences(List<Place> fences) {
    Insertions insertions = new Insertions();
    String mnemonic = text.contains("X86_64") ? "mfence" : "MFENCE";
    for (Place fence : fences) {
      int offset = threads.get(fence.thread()).offset(fence.state());
      String rest = text.substring(offset, Math.max(offset, text.indexOf(';', offset)));
      String after = blank(rest, threads.size() - 1 - fence.thread()).replaceFirst("^ {0,6}", "");
      insertions.put(
          offset,
          mnemonic + after + ";\n" + blank(Insertions.lineBefore(text, offset), fence.thread()));
    }
    return insertions.into(text);
  }

  /** Empty cells with this many bars, as wide as the given ones where the layout is plain. */
  private static String blank(String cells, int bars) {
    return StringUtils.countMatches(cells, '|') == bars
        ? cells.replaceAll("[^|\t]", " ")
        : " |".repeat(bars) + " ";
  }
}
