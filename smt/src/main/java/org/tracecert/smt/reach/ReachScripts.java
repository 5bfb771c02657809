package org.tracecert.smt.reach;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.certificates.locks.LockProgram;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate.LabelPair;
import org.tracecert.certificates.reach.AllPairsCertificate.TwoThreads;
import org.tracecert.certificates.reach.ClosedSet;
import org.tracecert.certificates.reach.Location;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.certificates.reach.ReachProblem;
import org.tracecert.certificates.reach.ReachVerdict;
import org.tracecert.certificates.reach.ReachWitness;
import org.tracecert.certificates.reach.Run;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;
import org.tracecert.smt.reach.RunEncoding.Place;

/** Scripts that are unsatisfiable only if a witness of pairwise reachability is right. */
public final class ReachScripts {
  private static final int MAX_STATES = 10_000;
  private static final int MAX_LOCKS = 1_000;

  private final Map<String, ThreadText> threads;
  private final LockSetFormulas formulas;
  private long states;

  private ReachScripts(LockProgram program, String claim) {
    NoOpinion.requireAtMost(program.locks().size(), MAX_LOCKS, "Z3", "locks");
    threads = ThreadText.all(program);
    formulas = new LockSetFormulas(new Script("QF_BV", Scope.whole(claim)), program.locks());
  }

  public static Script of(ReachCertificate certificate) {
    ReachProblem problem = certificate.problem();
    boolean reachable = certificate.verdict() == ReachVerdict.REACHABLE;
    Unstatable.unless(
        reachable == (certificate.witness() instanceof Run),
        "the witness is for the other verdict");
    String claim = "the two labels " + (reachable ? "can" : "cannot") + " be reached together";
    ReachScripts scripts = new ReachScripts(problem.program(), claim);
    scripts.onePair(problem.first(), problem.second(), certificate.witness());
    return scripts.formulas.finish();
  }

  public static Script of(AllPairsCertificate certificate) {
    String claim = "exactly the listed pairs of labels can be reached together";
    ReachScripts scripts = new ReachScripts(certificate.problem().program(), claim);
    scripts.allPairs(
        Set.copyOf(certificate.verdict().pairs()), certificate.witness().threadPairs());
    return scripts.formulas.finish();
  }

  private void onePair(Location first, Location second, ReachWitness witness) {
    Unstatable.unless(!first.thread().equals(second.thread()), "the two threads are the same");
    List<ThreadText> two = List.of(thread(first), thread(second));
    if (witness instanceof Run run) {
      RunEncoding encoding = new RunEncoding(formulas, two, run.calls());
      List<Place> now = encoding.start();
      for (int[] step : run.steps()) {
        now = encoding.step(now, step, true);
      }
      formulas.fault(Terms.bool(!encoding.labels(now, 0).contains(first.label())));
      formulas.fault(Terms.bool(!encoding.labels(now, 1).contains(second.label())));
    } else {
      close(
          two,
          (ClosedSet) witness,
          (a, b) -> !a.equals(first.label()) || !b.equals(second.label()));
    }
  }

  private void allPairs(Set<LabelPair> listed, List<TwoThreads> witnesses) {
    List<ThreadText> all = List.copyOf(threads.values());
    Unstatable.unless(
        all.size() >= 2 && witnesses.size() == all.size() * (all.size() - 1L) / 2,
        "there must be a witness for each two threads");
    Set<LabelPair> reached = new HashSet<>();
    Iterator<TwoThreads> next = witnesses.iterator();
    for (int i = 0; i < all.size(); i++) {
      for (int j = i + 1; j < all.size(); j++) {
        List<ThreadText> two = List.of(all.get(i), all.get(j));
        TwoThreads witness = next.next();
        follow(two, witness, reached);
        close(two, witness.closed(), (a, b) -> listed.contains(pair(two, a, b)));
      }
    }
    formulas.fault(Terms.bool(!reached.containsAll(listed)));
  }

  private void follow(List<ThreadText> two, TwoThreads witness, Set<LabelPair> reached) {
    RunEncoding runs = new RunEncoding(formulas, two, witness.runs().calls());
    int[] after = witness.after();
    Unstatable.unless(after.length == witness.runs().steps().length, "a step follows no other");
    List<List<Place>> nodes = new ArrayList<>(List.of(runs.start()));
    for (int i = 0; i < after.length; i++) {
      nodes.add(runs.step(StateGraph.at(nodes, after[i] + 1), witness.runs().steps()[i], true));
    }
    Set<List<Set<String>>> labels = new HashSet<>();
    nodes.forEach(node -> labels.add(List.of(runs.labels(node, 0), runs.labels(node, 1))));
    for (List<Set<String>> both : labels) {
      both.get(0).forEach(a -> both.get(1).forEach(b -> reached.add(pair(two, a, b))));
    }
  }

  private void close(List<ThreadText> two, ClosedSet set, BiPredicate<String, String> permitted) {
    states += set.first().states().length + set.second().states().length;
    states += set.summaries().stream().mapToLong(summary -> summary.pairs().length).sum();
    NoOpinion.requireAtMost(states, MAX_STATES, "Z3", "states and pairs in summaries");
    List<StateGraph> graphs =
        List.of(
            new StateGraph(formulas, two.get(0), set.first()),
            new StateGraph(formulas, two.get(1), set.second()));
    ClosedSetEncoding first = new ClosedSetEncoding(formulas, 0, graphs, set);
    first.addFaults();
    first.addLabelFaults(permitted);
    new ClosedSetEncoding(formulas, 1, graphs, set).addFaults();
  }

  private ThreadText thread(Location location) {
    ThreadText thread = threads.get(location.thread());
    if (thread == null) {
      throw new Unstatable("a thread is not declared");
    }
    return thread;
  }

  private static LabelPair pair(List<ThreadText> two, String first, String second) {
    return new LabelPair(
        new Location(two.get(0).name(), first), new Location(two.get(1).name(), second));
  }
}
