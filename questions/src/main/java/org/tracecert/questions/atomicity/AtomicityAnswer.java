package org.tracecert.questions.atomicity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.atomicity.AtomicityCertificate.BlockCycle;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Link;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Serialisation;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.engines.atomicity.LogBlocks;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/** Whether a log's blocks can all run undisturbed. */
public record AtomicityAnswer(@Override AtomicityCertificate certificate) implements Answer {
  private static final int MOST_SHOWN = 20;

  /**
   * A block of a cycle, which has to run before the next. Events are counted from 1.
   *
   * @param block its first event
   * @param name its label, or else the location of its {@code begin}; empty for a lone event
   * @param from its event that comes before {@code to}
   * @param to the next block's event that depends on {@code from}
   */
  public record CycleStep(int block, String thread, String name, int from, int to) {}

  @Override
  public String verdict() {
    return JsonNames.of(certificate.verdict());
  }

  @Override
  public Status status() {
    return Status.successIf(certificate.verdict() == AtomicityCertificate.Verdict.ATOMIC);
  }

  /** The number of moves that leave every block undisturbed, if the log is atomic. */
  public OptionalInt moves() {
    return certificate.witness() instanceof Serialisation serialisation
        ? OptionalInt.of(serialisation.moves().to().length)
        : OptionalInt.empty();
  }

  /** The blocks that each have to run before the next. It is empty if the log is atomic. */
  public List<CycleStep> cycle() {
    if (!(certificate.witness() instanceof BlockCycle cycle)) {
      return List.of();
    }
    LogBlocks blocks = new LogBlocks(certificate.problem().log());
    return cycle.links().stream().map(link -> step(blocks.of(link.from()), link)).toList();
  }

  /** The verdict, and the cycle if there is one. */
  public List<String> lines(boolean all) {
    List<CycleStep> cycle = cycle();
    if (cycle.isEmpty()) {
      return List.of(verdict());
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        verdict() + ": each of these has to run before the next, and the last before the first");
    Log log = certificate.problem().log();
    for (CycleStep step : all ? cycle : cycle.subList(0, Math.min(MOST_SHOWN, cycle.size()))) {
      lines.add(Printable.line("  " + title(step) + ":"));
      lines.add(
          Printable.line(
              String.format(
                  Locale.ROOT,
                  "    event %d, %s, comes before event %d, %s",
                  step.from(),
                  log.text(step.from() - 1),
                  step.to(),
                  log.text(step.to() - 1))));
    }
    if (!all && cycle.size() > MOST_SHOWN) {
      lines.add("  ... and " + (cycle.size() - MOST_SHOWN) + " more (--json lists all)");
    }
    return lines;
  }

  /** Such as {@code T1's block deposit, from event 3}. */
  public static String title(CycleStep step) {
    return step.name().isEmpty()
        ? step.thread() + "'s event " + step.block() + ", outside all blocks"
        : step.thread() + "'s block " + step.name() + ", from event " + step.block();
  }

  private CycleStep step(int block, Link link) {
    Log log = certificate.problem().log();
    String label = log.names().get(log.operand(block));
    String name = label.isEmpty() ? "at " + log.location(block) : label;
    return new CycleStep(
        block + 1,
        log.names().get(log.thread(block)),
        log.op(block) == Op.BEGIN ? name : "",
        link.from() + 1,
        link.to() + 1);
  }
}
