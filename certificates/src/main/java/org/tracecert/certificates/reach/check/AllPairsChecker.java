package org.tracecert.certificates.reach.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;
import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.RunProof;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.AllPairsCertificate.TwoThreads;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Frame;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.check.ReachDefinition.Pair;
import org.tracecert.certificates.reach.check.ReachDefinition.Place;

/** Checks a list of all pairs of labels: runs reach each, and closed sets hold no other. */
final class AllPairsChecker {
  /** All that the labels of both threads depend on. */
  private record Points(@Nullable String proc, int point, @Nullable String otherProc, int other) {}

  private final Set<LabelPair> listed = new HashSet<>();
  private final Set<LabelPair> unreached = new LinkedHashSet<>();

  private AllPairsChecker(List<LabelPair> pairs) {
    for (LabelPair pair : pairs) {
      require(listed.add(pair), "pairs-duplicate", "a pair is listed twice");
      unreached.add(pair);
    }
  }

  static String check(AllPairsCertificate certificate) {
    List<LockThreadCode> threads = LockThreadCode.all(certificate.problem().program());
    List<TwoThreads> witnesses = certificate.witness().threadPairs();
    long n = threads.size();
    require(
        n >= 2 && witnesses.size() == n * (n - 1) / 2,
        "pairs-threads",
        "there must be two threads or more, and a witness for each two");
    AllPairsChecker checker = new AllPairsChecker(certificate.verdict().pairs());
    Iterator<TwoThreads> next = witnesses.iterator();
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        TwoThreads witness = next.next();
        // In this order, the runs meet only listed pairs, and that bounds the work on them.
        checker.exclude(threads.get(i), threads.get(j), witness.closed());
        checker.replay(threads.get(i), threads.get(j), witness);
      }
    }
    for (LabelPair pair : checker.unreached) {
      throw reject("pairs-reached", "no run reaches %s and %s", pair.first(), pair.second());
    }
    return ReachWording.listed(checker.listed.size(), certificate.problem().program());
  }

  private void replay(LockThreadCode first, LockThreadCode second, TwoThreads witness) {
    int[][] steps = witness.runs().steps();
    require(witness.after().length == steps.length, "tree-size", "each step follows one other");
    TwoThreadRuns runs = new TwoThreadRuns(first, second, witness.runs().calls());
    RunProof<Pair> tree = new RunProof<>(ReachDefinition.START);
    // Many steps may come to one place, and must not each keep a copy of its locks.
    Map<Place, Place> places = new HashMap<>();
    UnaryOperator<Place> shared = place -> places.computeIfAbsent(place, same -> same);
    UnaryOperator<Pair> compact = p -> new Pair(shared.apply(p.first()), shared.apply(p.second()));
    for (int i = 0; i < steps.length; i++) {
      int after = witness.after()[i];
      require(after >= -1 && after < i, "tree-order", "step %s follows no earlier step", i);
      tree.extend(after, (now, step) -> compact.apply(runs.step(now, steps[step])));
    }
    Set<Points> seen = new HashSet<>();
    for (int step = -1; step < steps.length; step++) {
      Frame own = tree.after(step).first().frame();
      Frame other = tree.after(step).second().frame();
      if (seen.add(new Points(own.proc(), own.point(), other.proc(), other.point()))) {
        for (String a : first.labels(own)) {
          stopIfInterrupted();
          second.labels(other).forEach(b -> unreached.remove(pair(first, a, second, b)));
        }
      }
    }
  }

  private void exclude(LockThreadCode first, LockThreadCode second, ClosedSet set) {
    new WellBracketedClosure(first, second, set)
        .forEachLabelPair(
            a -> true,
            b -> true,
            (a, b) -> {
              LabelPair pair = pair(first, a, second, b);
              require(
                  listed.contains(pair),
                  "closed-labels",
                  "the set holds %s and %s, which are not listed",
                  pair.first(),
                  pair.second());
            });
  }

  private static LabelPair pair(LockThreadCode first, String a, LockThreadCode second, String b) {
    return new LabelPair(new Location(first.name(), a), new Location(second.name(), b));
  }
}
