package org.tracecert.engines.relational;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.CaseNode.OnSource;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;
import org.tracecert.certificates.relational.SpooledNumbers;

/**
 * Collects a case tree in preorder. The search may still revise the latest nodes. Earlier ones go
 * to the witness's spool, so the memory that a tree takes does not grow with its size.
 */
final class WitnessRecorder {
  /** A split on a read's source with the writes that lead here from the read's root. */
  static final class SourceSplit {
    private final int read;
    private final List<Integer> writes;
    private final @Nullable SourceSplit[] longer;
    private int node = -1;

    private SourceSplit(int read, List<Integer> writes, int candidates) {
      this.read = read;
      this.writes = writes;
      this.longer = new SourceSplit[candidates];
    }

    /** With one more write, which is the read's candidate at this position. */
    SourceSplit with(int position, int write) {
      SourceSplit next = longer[position];
      if (next == null) {
        List<Integer> more = new ArrayList<>(writes);
        more.add(write);
        next = new SourceSplit(read, more, longer.length);
        longer[position] = next;
      }
      return next;
    }

    List<Integer> writes() {
      return writes;
    }
  }

  private final FlatProgram program;
  private final List<CaseNode> nodes = new ArrayList<>();
  private final Map<Long, Integer> numbers = new HashMap<>();
  private final @Nullable SourceSplit[] roots;
  private final int revisable;

  /** The latest nodes of the tree, as indexes into {@code nodes}. */
  private final IntArrayList latest = new IntArrayList();

  /** The nodes before those, as indexes into {@code used}. */
  private final SpooledNumbers tree = new SpooledNumbers();

  private final List<CaseNode> used = new ArrayList<>();

  /** For each of {@code nodes}, one more than its index in {@code used}, or 0. */
  private int[] renumbered = {};

  /** At least the last {@code revisable} nodes that were added can be dropped or taken. */
  WitnessRecorder(FlatProgram program, int revisable) {
    this.program = program;
    this.revisable = revisable;
    this.roots = new SourceSplit[program.size];
  }

  /** The split on this read that has no case yet. */
  SourceSplit splitOn(int read) {
    SourceSplit root = roots[read];
    if (root == null) {
      root = new SourceSplit(read, List.of(), program.candidates[read].length);
      roots[read] = root;
    }
    return root;
  }

  void add(SourceSplit split) {
    if (split.node < 0) {
      split.node = nodes.size();
      nodes.add(new OnSource(split.read, split.writes));
    }
    append(split.node);
  }

  void add(CaseNode node) {
    Integer number = numbers.putIfAbsent(key(node), nodes.size());
    if (number == null) {
      number = nodes.size();
      nodes.add(node);
    }
    append(number);
  }

  private void append(int node) {
    latest.add(node);
    if (latest.size() > 2 * revisable) {
      settle(revisable);
    }
  }

  /** Moves so many of the oldest nodes to the spool. */
  private void settle(int count) {
    renumbered = Arrays.copyOf(renumbered, nodes.size());
    for (int i = 0; i < count; i++) {
      int node = latest.getInt(i);
      if (renumbered[node] == 0) {
        used.add(nodes.get(node));
        renumbered[node] = used.size();
      }
      tree.add(renumbered[node] - 1);
    }
    latest.removeElements(0, count);
  }

  /** A number that only equal nodes share. It costs far less than a record's own hash. */
  private long key(CaseNode node) {
    if (node instanceof CaseNode.OnPair split) {
      return (((long) split.choice() * program.size + split.from()) * program.size + split.to())
          << 4;
    } else if (node instanceof CaseNode.OnTruth split) {
      return (long) split.value() << 4 | 1;
    } else if (node instanceof CaseNode.Forbidden leaf) {
      return (long) leaf.axiom() << 4 | 2;
    } else if (node instanceof CaseNode.ByLemma leaf) {
      return (long) leaf.lemma() << 4 | 3;
    } else if (node instanceof CaseNode.NoChoice leaf) {
      return (long) leaf.choice() << 4 | 4;
    } else if (node instanceof CaseNode.Excluded leaf) {
      return (long) leaf.exclusion() << 4 | 5;
    }
    return node instanceof CaseNode.Allowed ? 6 : node instanceof CaseNode.Circular ? 7 : 8;
  }

  long length() {
    return tree.size() + latest.size();
  }

  /** Whether the nodes from this position on can still be dropped or taken. */
  boolean canRevise(long from) {
    return from >= tree.size();
  }

  private int inLatest(long position) {
    return Math.toIntExact(position - tree.size());
  }

  /** Drops the nodes between two positions. */
  void drop(long from, long to) {
    latest.removeElements(inLatest(from), inLatest(to));
  }

  /** Takes out the nodes from this position on. */
  List<CaseNode> take(long from) {
    List<CaseNode> taken = new ArrayList<>();
    for (int i = inLatest(from); i < latest.size(); i++) {
      taken.add(nodes.get(latest.getInt(i)));
    }
    latest.size(inLatest(from));
    return taken;
  }

  /** The witness, without the nodes that were cut. */
  RelationalWitness witness(List<Lemma> lemmas) {
    settle(latest.size());
    return new RelationalWitness(lemmas, used, tree);
  }
}
