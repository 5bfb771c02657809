package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;

/**
 * Searches depth first for the sources of some of a word's letters: for each thread in turn, an
 * order of positions that spells an ordinary word of it. Unlike {@link SourceSearch} it follows
 * contexts and remembers exactly where it has been, so that a failure is a proof.
 */
final class PrefixSearch {
  /** How a search has ended. */
  sealed interface Outcome {}

  /** The source of each thread, as positions. */
  record Found(List<IntList> sources) implements Outcome {}

  record Refuted(SourcePrefixes proof) implements Outcome {}

  record Undecided() implements Outcome {}

  private static final int END = SourcePrefixes.END_OF_THREAD;

  /** In place of a context: this thread cannot take the position any more. */
  private static final int BLOCKED = -1;

  /** How many unseen positions are examined for a letter that nothing can take. */
  private static final int LOOKAHEAD = 32;

  /**
   * @param pool the positions that the earlier threads have left
   * @param unseen the index in the pool from which no position has been taken or passed over
   * @param passed the positions before that which are left, and in {@code contexts} the context in
   *     which each would overtake the source's next letter
   */
  private record Prefix(
      int thread, int state, int pool, int unseen, IntList passed, IntList contexts) {}

  private record Frame(int prefix, IntIterator untried) {}

  private final int[] word;
  private final WordContexts relation;
  private final BitSet kept;
  private final Budget budget;
  private final List<OrdinaryAutomaton> automata = new ArrayList<>();
  private final int[] lastThread;
  private final int[] lastPosition;
  private final Numbering<IntList> pools = new Numbering<>();
  private final Numbering<Prefix> prefixes;
  private final List<int[]> steps = new ArrayList<>();

  PrefixSearch(Problem problem, WordContexts relation, BitSet kept, Budget budget) {
    this.word = problem.word();
    this.relation = relation;
    this.kept = kept;
    this.budget = budget;
    this.prefixes = new Numbering<>(budget::visit);
    this.lastThread = new int[problem.alphabet().size()];
    this.lastPosition = new int[problem.alphabet().size()];
    Arrays.fill(lastThread, -1);
    Arrays.fill(lastPosition, -1);
    for (List<Node> thread : ThreadedExpression.of(problem.expression()).keeping(kept).threads()) {
      ThreadedExpression.letters(thread).stream().forEach(a -> lastThread[a] = automata.size());
      RegexWorkspace workspace = new RegexWorkspace(problem.alphabet(), thread, budget::tick);
      automata.add(new OrdinaryAutomaton(workspace, budget));
    }
    IntList positions = new IntArrayList();
    for (int position = 0; position < word.length; position++) {
      if (kept.get(word[position])) {
        lastPosition[word[position]] = position;
        positions.add(position);
      }
    }
    prefixes.of(start(0, positions));
  }

  /** Drops prefixes that look hopeless, and gives up after this many retreats without progress. */
  Outcome quickly(int retreats) {
    return search(true, retreats, Long.MAX_VALUE);
  }

  /** Tries everything, unless it takes more prefixes than this. */
  Outcome exhaustively(long mostPrefixes) {
    return search(false, Long.MAX_VALUE, mostPrefixes);
  }

  private Outcome search(boolean prune, long mostRetreats, long mostPrefixes) {
    Deque<Frame> path = new ArrayDeque<>(List.of(frame(0)));
    int deepest = 0;
    long retreats = 0;
    while (!path.isEmpty()) {
      if (retreats > mostRetreats || prefixes.size() > mostPrefixes) {
        return new Undecided();
      }
      budget.tick();
      Frame top = path.element();
      if (!top.untried().hasNext()) {
        path.pop();
        retreats++;
        continue;
      }
      Prefix from = prefixes.get(top.prefix());
      int position = top.untried().nextInt();
      if (position == END && from.thread() == automata.size() - 1) {
        return sources(top.prefix());
      }
      Prefix next = position == END ? nextThread(from) : take(from, position);
      int known = prefixes.size();
      if (prefixes.of(next) == known) {
        steps.add(new int[] {top.prefix() - 1, position});
        if (!(prune && isHopeless(next))) {
          path.push(frame(known));
        }
        retreats = path.size() > deepest ? 0 : retreats;
        deepest = Math.max(deepest, path.size());
      }
    }
    return prune
        ? new Undecided()
        : new Refuted(new SourcePrefixes(kept.stream().toArray(), steps.toArray(int[][]::new)));
  }

  private Prefix start(int thread, IntList positions) {
    return new Prefix(
        thread, OrdinaryAutomaton.START, pools.of(positions), 0, IntList.of(), IntList.of());
  }

  /** The possible steps, with the earliest position first. */
  private Frame frame(int number) {
    Prefix prefix = prefixes.get(number);
    OrdinaryAutomaton automaton = automata.get(prefix.thread());
    BitSet open = (BitSet) automaton.firstLetters(prefix.state()).clone();
    IntList possible = new IntArrayList(2);
    for (int i = 0; i < left(prefix) && !open.isEmpty(); i++) {
      int position = position(prefix, i);
      int context = context(prefix, i);
      if (context != BLOCKED && open.get(word[position])) {
        possible.add(position);
      }
      boolean mustOvertake = !canWait(prefix, position);
      for (int a = open.nextSetBit(0); a >= 0; a = open.nextSetBit(a + 1)) {
        if (lastPosition[a] <= position
            || (mustOvertake && !relation.maySwap(context, a, word[position]))) {
          open.clear(a);
        }
      }
    }
    if (automaton.accepts(prefix.state())
        && positions(prefix).allMatch(position -> canWait(prefix, position))) {
      possible.add(END);
    }
    return new Frame(number, possible.iterator());
  }

  private Prefix nextThread(Prefix from) {
    return start(from.thread() + 1, IntArrayList.toList(positions(from)));
  }

  private Prefix take(Prefix from, int taken) {
    int letter = word[taken];
    IntArrayList passed = new IntArrayList(from.passed().size() + 1);
    IntArrayList contexts = new IntArrayList(from.passed().size() + 1);
    int index = 0;
    for (; position(from, index) != taken; index++) {
      int context = context(from, index);
      boolean overtakes =
          context != BLOCKED && relation.maySwap(context, letter, word[position(from, index)]);
      passed.add(position(from, index));
      contexts.add(overtakes ? relation.after(context, letter) : BLOCKED);
    }
    for (int i = index + 1; i < from.passed().size(); i++) {
      passed.add(position(from, i));
      contexts.add(context(from, i));
    }
    return new Prefix(
        from.thread(),
        automata.get(from.thread()).after(from.state(), letter),
        from.pool(),
        from.unseen() + Math.max(0, index + 1 - from.passed().size()),
        passed,
        contexts);
  }

  /** A round or a star that was closed too early leaves a letter that nothing takes. */
  private boolean isHopeless(Prefix prefix) {
    OrdinaryAutomaton automaton = automata.get(prefix.thread());
    int frontier = prefix.passed().size();
    for (int lost : automaton.lostLetters(prefix.state())) {
      if (frontier < left(prefix)
          && lastPosition[lost] >= position(prefix, frontier)
          && lastThread[lost] == prefix.thread()) {
        return true;
      }
    }
    BitSet met = new BitSet();
    for (int i = 0; i < Math.min(left(prefix), frontier + LOOKAHEAD); i++) {
      int position = position(prefix, i);
      if (!met.get(word[position])
          && !canWait(prefix, position)
          && !automaton.canTakeEarly(prefix.state(), word[position])
          && couldBeFirst(prefix, i)) {
        return true;
      }
      met.set(word[position]);
    }
    return false;
  }

  private boolean couldBeFirst(Prefix prefix, int index) {
    int letter = word[position(prefix, index)];
    for (int i = index - 1; i >= 0; i--) {
      int context = relation.at(position(prefix, i));
      int before = word[position(prefix, i)];
      if (!relation.maySwap(context, letter, before)
          || !relation.maySwap(context, before, letter)) {
        return false;
      }
    }
    return true;
  }

  private Found sources(int last) {
    IntList taken = new IntArrayList();
    for (int step = last - 1; step >= 0; step = steps.get(step)[0]) {
      taken.add(steps.get(step)[1]);
    }
    List<IntList> sources =
        Stream.<IntList>generate(IntArrayList::new).limit(automata.size()).toList();
    int thread = 0;
    for (int i = taken.size() - 1; i >= 0; i--) {
      if (taken.getInt(i) == END) {
        thread++;
      } else {
        sources.get(thread).add(taken.getInt(i));
      }
    }
    return new Found(sources);
  }

  private boolean canWait(Prefix prefix, int position) {
    return lastThread[word[position]] > prefix.thread();
  }

  private IntStream positions(Prefix prefix) {
    return IntStream.range(0, left(prefix)).map(i -> position(prefix, i));
  }

  private int left(Prefix prefix) {
    return prefix.passed().size() + pools.get(prefix.pool()).size() - prefix.unseen();
  }

  private int position(Prefix prefix, int index) {
    return index < prefix.passed().size()
        ? prefix.passed().getInt(index)
        : pools.get(prefix.pool()).getInt(prefix.unseen() + index - prefix.passed().size());
  }

  private int context(Prefix prefix, int index) {
    return index < prefix.passed().size()
        ? prefix.contexts().getInt(index)
        : relation.at(position(prefix, index));
  }
}
