package org.tracecert.certificates.atomicity.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.List;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.atomicity.AtomicityCertificate.BlockCycle;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Link;
import org.tracecert.certificates.atomicity.AtomicityCertificate.Serialisation;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.check.EventRules;
import org.tracecert.certificates.equivalence.check.LogConditions;
import org.tracecert.certificates.equivalence.check.LogMoves;

/**
 * The rules for atomicity, as {@code Atomicity.agda} defines it. A <i>block</i> has its thread's
 * events from an outermost {@code begin} to the matching {@code end}, or to the end of the log. Any
 * other event is a block by itself. A log is <i>atomic</i> if in some equivalent execution the
 * events of each block stand side by side.
 */
public final class AtomicityChecker {
  public static final List<Kind<?>> KINDS =
      List.of(new Kind<>("atomicity", AtomicityCertificate.class, AtomicityChecker::check));

  private final Log log;

  /** For each event, the first of its block. */
  private final int[] block;

  private int blocks;

  private AtomicityChecker(Log log) {
    LogConditions.require(LogRelation.MEMORY, Ignored.NOTHING, log);
    this.log = log;
    block = new int[log.size()];
    int[] depth = new int[log.names().size()];
    int[] current = new int[log.names().size()];
    for (int event = 0; event < log.size(); event++) {
      int thread = log.thread(event);
      if (depth[thread] == 0) {
        current[thread] = event;
      }
      block[event] = current[thread];
      if (log.op(event) == Op.BEGIN) {
        blocks += depth[thread]++ == 0 ? 1 : 0;
      } else if (log.op(event) == Op.END && depth[thread] > 0) {
        depth[thread]--;
      }
    }
  }

  private static String check(AtomicityCertificate certificate) {
    boolean atomic = certificate.verdict() == AtomicityCertificate.Verdict.ATOMIC;
    require(
        atomic == certificate.witness() instanceof Serialisation,
        "verdict",
        "the witness is for the other verdict");
    AtomicityChecker checker = new AtomicityChecker(certificate.problem().log());
    if (certificate.witness() instanceof Serialisation serialisation) {
      checker.requireUndisturbed(LogMoves.order(checker.log, serialisation.moves()));
    } else {
      checker.requireCycle(((BlockCycle) certificate.witness()).links());
    }
    return (atomic ? "an" : "no")
        + " execution that is equivalent to the log under the relation memory runs each of its"
        + " outermost blocks ("
        + checker.blocks
        + " in all) without another thread's event inside";
  }

  /** Moves keep the order within a thread, so a block may be entered only at its first event. */
  private void requireUndisturbed(int[] order) {
    for (int position = 1; position < order.length; position++) {
      int event = order[position];
      if (block[event] != event && block[event] != block[order[position - 1]]) {
        throw reject(
            "block-disturbed",
            "the moves leave event %d inside the block that starts with event %d",
            order[position - 1] + 1,
            block[event] + 1);
      }
    }
  }

  /**
   * Dependent events keep their order, so an undisturbed block would end before the next starts.
   */
  private void requireCycle(List<Link> links) {
    require(!links.isEmpty(), "cycle-empty", "the cycle has no link");
    for (Link link : links) {
      require(
          link.from() >= 0 && link.from() < link.to() && link.to() < log.size(),
          "link-order",
          "event %d does not come before event %d in the log",
          link.from() + 1,
          link.to() + 1);
      require(
          EventRules.dependent(LogRelation.MEMORY, log, link.from(), link.to()),
          "link-dependent",
          "events %d and %d are independent",
          link.from() + 1,
          link.to() + 1);
      require(
          block[link.from()] != block[link.to()],
          "link-blocks",
          "events %d and %d are in one block",
          link.from() + 1,
          link.to() + 1);
    }
    for (int i = 0; i < links.size(); i++) {
      require(
          block[links.get(i).to()] == block[links.get((i + 1) % links.size()).from()],
          "cycle-closed",
          "link %d does not end in the block where the next starts",
          i + 1);
    }
  }
}
