package org.tracecert.certificates.races.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.check.CaseTreeProof;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.check.LogConditions;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Case;
import org.tracecert.certificates.races.RacePairCertificate.Cycle;
import org.tracecert.certificates.races.RacePairCertificate.EitherSection;
import org.tracecert.certificates.races.RacePairCertificate.OtherWrite;
import org.tracecert.certificates.races.RacePairCertificate.Refutation;
import org.tracecert.certificates.races.RacePairCertificate.Turns;
import org.tracecert.certificates.races.RaceVerdict;

/**
 * The rules for one pair. A refutation supposes a correct reordering that leaves both events next.
 * In it, to <i>precede</i> is transitive. An event that precedes the end runs, and so cannot
 * precede itself.
 */
final class RacePairChecker {
  private final Log log;
  private final int first;
  private final int second;
  private final int end;
  private final RaceDefinition definition;
  private final LockSections sections;
  private final Set<Long> assumed = new HashSet<>();

  private RacePairChecker(RacePairCertificate.Problem problem) {
    log = problem.log();
    first = problem.first();
    second = problem.second();
    end = log.size();
    LogConditions.require(LogRelation.MEMORY, Ignored.NOTHING, log);
    RaceDefinition.requireConflict(log, first, second);
    definition = new RaceDefinition(log);
    sections = definition.sections();
  }

  static String check(RacePairCertificate certificate) {
    boolean racy = certificate.verdict() == RaceVerdict.RACY;
    require(
        racy == certificate.witness() instanceof Turns,
        "verdict",
        "the witness is for the other verdict");
    RacePairChecker checker = new RacePairChecker(certificate.problem());
    if (certificate.witness() instanceof Turns turns) {
      checker.replay(turns.turns());
    } else {
      CaseTreeProof.check(((Refutation) certificate.witness()).cases(), checker::visit);
    }
    return RaceWording.pair(certificate.problem(), racy, checker.sections);
  }

  private void replay(int[] turns) {
    BitSet taken = new BitSet();
    IntStream.Builder run = IntStream.builder();
    for (int turn : turns) {
      require(isEvent(turn) && !taken.get(turn), "turn", "no event %d is left to run", turn + 1);
      Deque<Integer> steps = new ArrayDeque<>();
      for (int event = turn; event >= 0 && !taken.get(event); event = definition.previous(event)) {
        steps.push(event);
        taken.set(event);
      }
      steps.forEach(run::add);
    }
    new ReorderingReplay(log, definition).requireRace(run.build().toArray(), first, second);
  }

  private void visit(Case node, Runnable subtree) {
    if (node instanceof EitherSection split) {
      require(
          isEvent(split.first())
              && isEvent(split.second())
              && sections.exclude(split.first(), split.second()),
          "case-sections",
          "events %d and %d start no sections that exclude each other",
          split.first() + 1,
          split.second() + 1);
      assuming(sections.release(split.first()), split.second(), subtree);
      assuming(sections.release(split.second()), split.first(), subtree);
    } else if (node instanceof OtherWrite split) {
      otherWrite(split.read(), split.write(), subtree);
    } else {
      cycle(((Cycle) node).path());
    }
  }

  private void otherWrite(int read, int write, Runnable subtree) {
    require(
        isEvent(read)
            && isEvent(write)
            && RaceDefinition.reads(log.op(read))
            && RaceDefinition.writes(log.op(write))
            && log.operand(read) == log.operand(write)
            && write != read
            && write != definition.source(read),
        "case-write",
        "event %d is no other write of the variable that event %d reads",
        write + 1,
        read + 1);
    assuming(end, read, subtree);
    assuming(read, write, subtree);
    if (definition.source(read) != RaceDefinition.NONE) {
      assuming(write, definition.source(read), subtree);
    }
  }

  private void assuming(int before, int after, Runnable subtree) {
    boolean fresh = assumed.add(RaceClaim.key(after, before));
    subtree.run();
    if (fresh) {
      assumed.remove(RaceClaim.key(after, before));
    }
  }

  private void cycle(int[] path) {
    require(
        path.length > 0
            && path[path.length - 1] == end
            && Arrays.stream(path).skip(1).anyMatch(event -> event == path[0]),
        "cycle-shape",
        "a path must come back to its first event, and lead to the end");
    for (int i = 1; i < path.length; i++) {
      require(
          precedes(path[i - 1], path[i]),
          "cycle-step",
          "nothing says that event %d precedes event %d",
          path[i - 1] + 1,
          path[i] + 1);
    }
  }

  private boolean precedes(int a, int b) {
    if (assumed.contains(RaceClaim.key(b, a)) || (a == end && (b == first || b == second))) {
      return true;
    }
    if (isEvent(a) && b == end) {
      return RaceDefinition.threadOrder(log, a, first)
          || RaceDefinition.threadOrder(log, a, second);
    }
    return isEvent(a)
        && isEvent(b)
        && (RaceDefinition.threadOrder(log, a, b) || definition.source(b) == a);
  }

  private boolean isEvent(int event) {
    return event >= 0 && event < end;
  }
}
