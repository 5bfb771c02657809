package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tracecert.certificates.check.CaseTreeProof;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Verdict;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.equivalence.NameSort;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.RenamingCertificate;
import org.tracecert.certificates.equivalence.RenamingCertificate.NoRenaming;
import org.tracecert.certificates.equivalence.RenamingCertificate.Refinement;
import org.tracecert.certificates.equivalence.RenamingCertificate.Renamed;
import org.tracecert.certificates.equivalence.RenamingCertificate.Split;

/**
 * Two logs are <i>equivalent up to renaming</i> if one is equivalent to a log that becomes the
 * other when its threads, its variables and its locks are each renamed one to one.
 */
final class RenamingChecker {
  private NameColours left;
  private NameColours right;

  private RenamingChecker(NameColours left, NameColours right) {
    this.left = left;
    this.right = right;
  }

  static String check(RenamingCertificate certificate) {
    require(
        certificate.witness() instanceof Renamed == (certificate.verdict() == Verdict.EQUIVALENT),
        "verdict",
        "the witness is for the other verdict");
    EquivalenceProblem.Logs problem = certificate.problem().upToRenaming();
    LogTrace left = new LogTrace(problem.relation(), problem.ignored(), problem.left());
    LogTrace right = new LogTrace(problem.relation(), problem.ignored(), problem.right());
    if (certificate.witness() instanceof Renamed renamed) {
      requireRenamed(left, right, renamed.moves());
      return TraceWording.renamed(left, right, renamed.moves().to().length);
    }
    requireNoRenaming(left, right, ((NoRenaming) certificate.witness()).cases());
    return TraceWording.noRenaming(left, right);
  }

  static void requireRenamed(LogTrace from, LogTrace to, Moves moves) {
    Log left = from.log();
    Log right = to.log();
    require(
        left.size() == right.size(),
        "length",
        "the sides have %d and %d events",
        left.size(),
        right.size());
    int[] order = MovedOrder.legal(from, moves);
    Log.SameLetter same = left.sameLetter(right);
    Pairing pairing =
        new Pairing(new int[NameColours.slots(left)], new int[NameColours.slots(right)]);
    for (int position = 0; position < order.length; position++) {
      int event = order[position];
      Op op = left.op(event);
      boolean alike =
          op == right.op(position)
              && same.sameLocation(event, position)
              && same.sameValue(event, position)
              && (op.operandSort() != NameSort.LABEL || same.sameOperand(event, position));
      if (!alike
          || !pairing.add(
              NameColours.threadSlot(left, event), NameColours.threadSlot(right, position))
          || !pairing.add(
              NameColours.operandSlot(left, event), NameColours.operandSlot(right, position))) {
        throw reject(
            alike ? "one-to-one" : "result",
            "the moves put %s at position %d, which no renaming so far turns into %s",
            left.text(event),
            position + 1,
            right.text(position));
      }
    }
  }

  /** For each slot of a side, its partner plus 1, or 0 if it has none yet. */
  private record Pairing(int[] ofLeft, int[] ofRight) {
    boolean add(int left, int right) {
      if (ofLeft[left] == 0 && ofRight[right] == 0) {
        ofLeft[left] = right + 1;
        ofRight[right] = left + 1;
      }
      return ofLeft[left] == right + 1;
    }
  }

  static void requireNoRenaming(LogTrace left, LogTrace right, List<Refinement> cases) {
    CaseTreeProof.check(
        cases, new RenamingChecker(NameColours.plain(left), NameColours.plain(right))::visit);
  }

  /** No renaming that keeps the present colours makes the logs equivalent. */
  private void visit(Refinement node, Runnable subtree) {
    NameColours one = left.refined(node.rounds());
    NameColours other = right.refined(node.rounds());
    Split split = node.split();
    if (split == null) {
      require(
          one.fingerprint() != other.fingerprint(),
          "fingerprints",
          "a case ends with equal fingerprints");
      return;
    }
    requireAllImages(one, other, split);
    for (int image : split.images()) {
      left = one.marking(split.event());
      right = other.marking(image);
      subtree.run();
    }
  }

  private static void requireAllImages(NameColours one, NameColours other, Split split) {
    Log log = other.log();
    require(
        split.event() >= 0
            && split.event() < one.log().size()
            && Arrays.stream(split.images()).allMatch(image -> image >= 0 && image < log.size()),
        "event-range",
        "a split names an event that its side lacks");
    BitSet listed = new BitSet();
    Arrays.stream(split.images()).map(log::thread).forEach(listed::set);
    for (int event = 0; event < log.size(); event++) {
      if (other.ofThread(event) == one.ofThread(split.event()) && !listed.get(log.thread(event))) {
        throw reject("all-images", "a split has no case for the thread of %s", log.text(event));
      }
    }
  }
}
