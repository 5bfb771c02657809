package org.tracecert.engines.relational;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CaseNode;
import org.tracecert.certificates.relational.CaseNode.OnSource;
import org.tracecert.certificates.relational.RelationalWitness;
import org.tracecert.certificates.relational.RelationalWitness.Lemma;

/** Collects a case tree in preorder. It takes four bytes a node, since equal nodes are shared. */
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
  private final IntArrayList tree = new IntArrayList();

  WitnessRecorder(FlatProgram program) {
    this.program = program;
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
    tree.add(split.node);
  }

  void add(CaseNode node) {
    Integer number = numbers.putIfAbsent(key(node), nodes.size());
    if (number == null) {
      number = nodes.size();
      nodes.add(node);
    }
    tree.add(number.intValue());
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

  int length() {
    return tree.size();
  }

  /** Drops the nodes between two positions. */
  void drop(int from, int to) {
    tree.removeElements(from, to);
  }

  /** Takes out the nodes from this position on. */
  List<CaseNode> take(int from) {
    List<CaseNode> taken = new ArrayList<>();
    for (int i = from; i < tree.size(); i++) {
      taken.add(nodes.get(tree.getInt(i)));
    }
    tree.size(from);
    return taken;
  }

  /** The witness, without the nodes that were cut. */
  RelationalWitness witness(List<Lemma> lemmas) {
    int[] preorder = tree.toIntArray();
    int[] renumbered = new int[nodes.size()];
    List<CaseNode> used = new ArrayList<>();
    for (int i = 0; i < preorder.length; i++) {
      if (renumbered[preorder[i]] == 0) {
        used.add(nodes.get(preorder[i]));
        renumbered[preorder[i]] = used.size();
      }
      preorder[i] = renumbered[preorder[i]] - 1;
    }
    return new RelationalWitness(lemmas, used, preorder);
  }
}
