package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.engines.Budget;
import org.tracecert.kernel.expressions.LetterSet;

/**
 * Decides membership by sources, which works under a relation that depends on a context too. The
 * expression has parallel composition only between its threads.
 */
final class ContextMembership {
  private static final int FREE_RETREATS = 1000;
  private static final int RETREATS_PER_ENTRY = 4;
  private static final long FREE_PREFIXES = 10_000;
  private static final long PREFIXES_PER_LETTER = 20;
  private static final int MOST_PAIRED_ROUNDS = 200;

  private final Problem problem;
  private final Budget budget;
  private final ThreadedExpression expression;
  private final WordContexts relation;

  private ContextMembership(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.expression = ThreadedExpression.of(problem.expression());
    this.relation = WordContexts.of(problem.alphabet(), problem.word());
  }

  static MembershipCertificate.Witness witness(Problem problem, Budget budget) {
    return new ContextMembership(problem, budget).witness(true).orElseThrow();
  }

  /** A witness for any expression and relation, if one is found with bounded effort. */
  static Optional<MembershipCertificate.Witness> attempt(Problem problem, Budget budget) {
    return ThreadedExpression.of(problem.expression()).hasInnerParallel()
        ? Optional.empty()
        : new ContextMembership(problem, budget).witness(false);
  }

  private Optional<MembershipCertificate.Witness> witness(boolean toTheEnd) {
    List<BitSet> groups = new ArrayList<>(expression.lettersByGroup());
    BitSet mentioned = ThreadedExpression.letters(problem.expression());
    Arrays.stream(problem.word())
        .filter(a -> !mentioned.get(a))
        .findFirst()
        .ifPresent(stray -> groups.add(0, setOf(IntStream.of(stray))));
    List<IntList> sources =
        Stream.<IntList>generate(IntArrayList::new).limit(expression.threads().size()).toList();
    for (BitSet group : groups) {
      PrefixSearch.Outcome outcome = decide(group);
      if (outcome instanceof PrefixSearch.Undecided && toTheEnd) {
        outcome = search(group).exhaustively(Long.MAX_VALUE);
      }
      if (outcome instanceof PrefixSearch.Refuted refuted) {
        return Optional.of(refuted.proof());
      } else if (outcome instanceof PrefixSearch.Undecided) {
        return Optional.empty();
      }
      List<IntList> found = ((PrefixSearch.Found) outcome).sources();
      IntStream.range(0, found.size()).forEach(i -> sources.get(i).addAll(found.get(i)));
    }
    return Optional.of(derivation(sources));
  }

  /**
   * The orders of independent rounds are too many to try. But a member is seldom hard to find, and
   * a word usually fails because of one or two kinds of round.
   */
  private PrefixSearch.Outcome decide(BitSet group) {
    int retreats = FREE_RETREATS + RETREATS_PER_ENTRY * problem.expression().size();
    PrefixSearch.Outcome quick = search(group).quickly(retreats);
    if (quick instanceof PrefixSearch.Found) {
      return quick;
    }
    List<BitSet> rounds = rounds(group);
    List<BitSet> parts = new ArrayList<>(rounds);
    parts.add(group);
    for (int i = 0; i < Math.min(rounds.size(), MOST_PAIRED_ROUNDS); i++) {
      for (int j = 0; j < i; j++) {
        parts.add(union(rounds.get(i), rounds.get(j)));
      }
    }
    Set<BitSet> tried = new HashSet<>();
    for (BitSet part : parts) {
      BitSet kept = withContexts(part, group);
      if (tried.add(kept)) {
        PrefixSearch.Outcome outcome = bounded(kept);
        if (outcome instanceof PrefixSearch.Refuted refuted) {
          return kept.equals(group) ? narrowed(refuted, rounds, group) : refuted;
        } else if (outcome instanceof PrefixSearch.Found && kept.equals(group)) {
          return outcome;
        }
      }
    }
    return new PrefixSearch.Undecided();
  }

  /** The round in which the whole search gets stuck may fail with just one other. */
  private PrefixSearch.Outcome narrowed(
      PrefixSearch.Refuted whole, List<BitSet> rounds, BitSet group) {
    int[] word = problem.word();
    BitSet placed =
        setOf(Arrays.stream(whole.proof().steps()).mapToInt(step -> step[1]).filter(at -> at >= 0));
    Optional<BitSet> stuck =
        IntStream.range(0, word.length)
            .filter(at -> group.get(word[at]) && !placed.get(at))
            .limit(1)
            .boxed()
            .flatMap(at -> rounds.stream().filter(round -> round.get(word[at])))
            .findFirst();
    for (int i = 0; stuck.isPresent() && i < Math.min(rounds.size(), MOST_PAIRED_ROUNDS); i++) {
      BitSet kept = withContexts(union(stuck.get(), rounds.get(i)), group);
      if (!kept.equals(group) && bounded(kept) instanceof PrefixSearch.Refuted smaller) {
        return smaller;
      }
    }
    return whole;
  }

  private PrefixSearch.Outcome bounded(BitSet kept) {
    long length = Arrays.stream(problem.word()).filter(kept::get).count();
    return search(kept).exhaustively(FREE_PREFIXES + PREFIXES_PER_LETTER * length);
  }

  private PrefixSearch search(BitSet kept) {
    return new PrefixSearch(problem, relation, kept, budget);
  }

  /** The letters of each summand of a star, and of each thread of a recorded execution. */
  private List<BitSet> rounds(BitSet group) {
    RegexWorkspace workspace =
        new RegexWorkspace(problem.alphabet(), problem.expression(), budget::tick);
    Set<BitSet> rounds = new LinkedHashSet<>();
    if (problem.alphabet() instanceof Alphabet.Recorded recorded) {
      Map<Integer, BitSet> byThread = new TreeMap<>();
      group.stream()
          .forEach(
              a -> byThread.computeIfAbsent(recorded.events().thread(a), t -> new BitSet()).set(a));
      rounds.addAll(byThread.values());
    }
    for (LetterSet round : Loosening.rounds(workspace.expression())) {
      rounds.add(setOf(Arrays.stream(round.toArray())));
    }
    return rounds.stream().filter(group::intersects).toList();
  }

  /** These letters, and those of the group on which their contexts depend. */
  private BitSet withContexts(BitSet letters, BitSet group) {
    return union(letters, setOf(group.stream().filter(a -> relation.matters(a, letters))));
  }

  private Derivation derivation(List<IntList> sources) {
    List<Derivation> parts = new ArrayList<>();
    for (List<Node> thread : expression.threads()) {
      RegexWorkspace workspace = new RegexWorkspace(problem.alphabet(), thread, budget::tick);
      int[] source = sources.get(parts.size()).toIntArray();
      parts.add(new OrdinaryAutomaton(workspace, budget).derivation(problem.word(), source));
    }
    return new Derivation(
        joined(parts, Derivation::choices),
        joined(parts, Derivation::source),
        joined(parts, Derivation::positions));
  }

  private static int[] joined(List<Derivation> parts, Function<Derivation, int[]> field) {
    return parts.stream().map(field).flatMapToInt(Arrays::stream).toArray();
  }

  private static BitSet setOf(IntStream letters) {
    return letters.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  private static BitSet union(BitSet some, BitSet others) {
    return setOf(IntStream.concat(some.stream(), others.stream()));
  }
}
