package org.tracecert.engines.races;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.races.RacePairCertificate;
import org.tracecert.certificates.races.RacePairCertificate.Case;
import org.tracecert.certificates.races.RacePairCertificate.Cycle;
import org.tracecert.certificates.races.RacePairCertificate.EitherSection;
import org.tracecert.certificates.races.RacePairCertificate.OtherWrite;
import org.tracecert.certificates.races.RacePairCertificate.Refutation;
import org.tracecert.certificates.races.RacePairCertificate.Turns;
import org.tracecert.certificates.races.RacePairCertificate.Witness;
import org.tracecert.engines.Budget;

/**
 * Looks for any correct reordering that leaves two accesses next. It arranges just the events that
 * have to run, and finds where that shares a lock or changes a read's write. Each such fault is a
 * choice between edges. It first adds all edges that are the only choice left, and only then
 * branches. A refutation keeps only the choices that its cycles use.
 */
final class ReorderingSearch {
  private static final int NONE = IndexedLog.NONE;
  private static final long MOST_ARRANGEMENTS = 1_000_000;

  private record Edge(int before, int after) {}

  /** A split with the edge of each case. The case {@code likeliest} is tried first. */
  private record Choice(Case split, List<Edge> edges, int likeliest) {}

  /** A case tree, with the levels of the assumed edges that it uses. */
  private record Proof(Case root, List<Proof> cases, BitSet used) {}

  private final RacePairCertificate.Problem problem;
  private final IndexedLog index;
  private final Log log;
  private final Budget budget;
  private int @Nullable [] reordering;

  ReorderingSearch(RacePairCertificate.Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget.withDefaultMaxStates(MOST_ARRANGEMENTS);
    log = problem.log();
    index = new IndexedLog(log);
  }

  Witness run() {
    reordering = keepingTheOrderOfSections();
    return reordering == null ? search() : new Turns(turns(reordering));
  }

  /** The whole search, without the short cut for a race that keeps the order of sections. */
  Witness search() {
    Proof proof = new Branching().refute();
    if (proof == null) {
      return new Turns(turns(Objects.requireNonNull(reordering)));
    }
    List<Case> preorder = new ArrayList<>();
    flatten(proof, preorder);
    return new Refutation(preorder);
  }

  private int @Nullable [] keepingTheOrderOfSections() {
    SyncPreservingClosure closure = new SyncPreservingClosure(index, budget);
    for (int event = 0; event <= problem.second(); event++) {
      budget.tick();
      closure.add(event);
    }
    VectorClock set = closure.of(problem.first(), problem.second());
    return set == null
        ? null
        : IntStream.range(0, problem.second())
            .filter(event -> event <= set.get(index.thread(event)))
            .toArray();
  }

  private int[] turns(int[] run) {
    return IntStream.range(0, run.length)
        .filter(at -> at + 1 == run.length || log.thread(run[at]) != log.thread(run[at + 1]))
        .map(at -> run[at])
        .toArray();
  }

  private static void flatten(Proof proof, List<Case> preorder) {
    preorder.add(proof.root());
    proof.cases().forEach(inner -> flatten(inner, preorder));
  }

  /** Each method that gives a proof gives null once a reordering is found. */
  private final class Branching {
    private final PrecedenceGraph graph =
        new PrecedenceGraph(index, problem.first(), problem.second());
    private final int givenEdges = graph.edges();

    @Nullable Proof refute() {
      List<Choice> forced = new ArrayList<>();
      Proof proof = saturateAndBranch(forced);
      for (int i = forced.size() - 1; i >= 0 && proof != null; i--) {
        graph.pop();
        if (proof.used().get(level())) {
          proof = split(forced.get(i), proof);
        }
      }
      return proof;
    }

    /** Leaves the edges of the {@code forced} choices on the stack. */
    private @Nullable Proof saturateAndBranch(List<Choice> forced) {
      while (true) {
        budget.visit();
        budget.checkNow();
        IntArrayList arranged = graph.arrange();
        if (arranged.isEmpty() || arranged.topInt() != graph.end) {
          BitSet used = new BitSet();
          return new Proof(new Cycle(graph.cycle(arranged, used, givenEdges)), List.of(), used);
        }
        arranged.popInt();
        List<Choice> faults = faults(arranged);
        if (faults.isEmpty()) {
          reordering = arranged.toIntArray();
          return null;
        }
        if (!force(faults, graph.clocks(arranged), forced)) {
          return split(faults.get(0), null);
        }
      }
    }

    private boolean force(
        List<Choice> faults, @Nullable VectorClock[] clocks, List<Choice> forced) {
      Set<Edge> added = new HashSet<>();
      for (Choice fault : faults) {
        List<Edge> open =
            fault.edges().stream().filter(edge -> !closesCycle(edge, clocks)).toList();
        Edge only = open.isEmpty() ? fault.edges().get(0) : open.get(0);
        if (open.size() <= 1 && added.add(only)) {
          graph.push(only.before(), only.after());
          forced.add(new Choice(fault.split(), fault.edges(), fault.edges().indexOf(only)));
        }
      }
      return !added.isEmpty();
    }

    /** The edge of a fault's case always leads to an event that runs. */
    private boolean closesCycle(Edge edge, @Nullable VectorClock[] clocks) {
      VectorClock clock = clocks[edge.before()];
      if (clock == null) {
        return true;
      }
      int thread = index.thread(edge.after());
      return edge.after()
          <= (index.thread(edge.before()) == thread ? edge.before() : clock.get(thread));
    }

    /** Refutes each case of a choice. The likeliest one's proof may be known. */
    private @Nullable Proof split(Choice choice, @Nullable Proof known) {
      int count = choice.edges().size();
      Proof[] cases = new Proof[count];
      BitSet used = new BitSet();
      for (int turn = 0; turn < count; turn++) {
        int which = (choice.likeliest() + turn) % count;
        Proof proof = turn == 0 && known != null ? known : assuming(choice.edges().get(which));
        if (proof == null || !proof.used().get(level())) {
          return proof;
        }
        cases[which] = proof;
        used.or(proof.used());
      }
      used.clear(level());
      return new Proof(choice.split(), List.of(cases), used);
    }

    private @Nullable Proof assuming(Edge edge) {
      graph.push(edge.before(), edge.after());
      Proof proof = refute();
      graph.pop();
      return proof;
    }

    private int level() {
      return graph.edges() - givenEdges;
    }

    private List<Choice> faults(IntArrayList run) {
      List<Choice> faults = new ArrayList<>();
      BitSet ran = new BitSet(index.size + 1);
      Int2ObjectMap<IntArrayList> holders = new Int2ObjectOpenHashMap<>();
      int[] lastWrite = IndexedLog.filled(index.names);
      int[] firstWrite = IndexedLog.filled(index.names);
      int[] nextWrite = new int[index.size];
      for (int at = 0; at < run.size(); at++) {
        int event = run.getInt(at);
        int operand = log.operand(event);
        int source = graph.source(event);
        if (IndexedLog.reads(log.op(event)) && lastWrite[operand] != source) {
          faults.add(otherWrite(event, source == NONE ? firstWrite[operand] : nextWrite[source]));
          faults.add(otherWrite(event, lastWrite[operand]));
        }
        if (IndexedLog.writes(log.op(event))) {
          if (lastWrite[operand] == NONE) {
            firstWrite[operand] = event;
          } else {
            nextWrite[lastWrite[operand]] = event;
          }
          lastWrite[operand] = event;
        } else if (index.startsSection(event)) {
          IntArrayList open = holders.computeIfAbsent(operand, unused -> new IntArrayList());
          open.removeIf(section -> ran.get(index.releaseOf(section)));
          open.forEach(section -> addIfExclusive(section, event, faults));
          open.add(event);
        }
        ran.set(event);
      }
      return faults;
    }

    private void addIfExclusive(int one, int other, List<Choice> faults) {
      int first = Math.min(one, other);
      int second = Math.max(one, other);
      if (index.excludesLater(first, second)) {
        List<Edge> edges =
            List.of(
                new Edge(index.releaseOf(first), second), new Edge(index.releaseOf(second), first));
        faults.add(new Choice(new EitherSection(first, second), edges, 0));
      }
    }

    private Choice otherWrite(int read, int write) {
      List<Edge> edges = new ArrayList<>(List.of(new Edge(graph.end, read), new Edge(read, write)));
      if (graph.source(read) != NONE) {
        edges.add(new Edge(write, graph.source(read)));
      }
      return new Choice(new OtherWrite(read, write), edges, write > read ? 1 : edges.size() - 1);
    }
  }
}
