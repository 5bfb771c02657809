package org.tracecert.engines.expressions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.Node;

/**
 * A place in a derivation tree. It joins the tree only when a letter below it is taken, so moves
 * that are merely considered leave no trace. A place that never joins derives the empty word.
 */
final class DerivationPlace {
  /** The branches of a star: the rounds before one, that round, and the rounds after it. */
  static final int BEFORE = 0;

  static final int ROUND = 1;
  static final int AFTER = 2;

  private static final DerivationPlace EMPTY = new DerivationPlace(null, 0);

  private final @Nullable DerivationPlace parent;
  private final int branch;
  private DerivationPlace[] children = {};
  private int position;

  DerivationPlace(@Nullable DerivationPlace parent, int branch) {
    this.parent = parent;
    this.branch = branch;
  }

  DerivationPlace child(int branch) {
    return new DerivationPlace(this, branch);
  }

  /** Takes the letter here for a position of the word. */
  void take(int at) {
    position = at;
    for (DerivationPlace place = this; place.parent != null; place = place.parent) {
      boolean joined = !place.parent.isEmpty();
      if (!joined) {
        place.parent.children = new DerivationPlace[] {EMPTY, EMPTY, EMPTY};
      }
      place.parent.children[place.branch] = place;
      if (joined) {
        return;
      }
    }
  }

  /** The tree below the root, as a witness. */
  Derivation derivation(RegexWorkspace workspace) {
    Writer writer =
        new Writer(workspace, new IntArrayList(), new IntArrayList(), new IntArrayList());
    writer.write(workspace.syntax.size() - 1, this);
    return new Derivation(
        writer.choices.toIntArray(), writer.source.toIntArray(), writer.positions.toIntArray());
  }

  private boolean isEmpty() {
    return children.length == 0;
  }

  private DerivationPlace joined(int which) {
    return isEmpty() ? EMPTY : children[which];
  }

  /** The rounds of a star in order. The tree can be as deep as the word is long. */
  private List<DerivationPlace> rounds() {
    List<DerivationPlace> rounds = new ArrayList<>();
    Deque<DerivationPlace> above = new ArrayDeque<>();
    for (DerivationPlace star = this; !star.isEmpty() || !above.isEmpty(); ) {
      if (star.isEmpty()) {
        rounds.add(above.getFirst().joined(ROUND));
        star = above.removeFirst().joined(AFTER);
      } else {
        above.addFirst(star);
        star = star.joined(BEFORE);
      }
    }
    return rounds;
  }

  private record Writer(
      RegexWorkspace workspace, IntList choices, IntList source, IntList positions) {
    void write(int entry, DerivationPlace place) {
      Node node = workspace.syntax.get(entry);
      int[] of = node.of();
      switch (node.op()) {
        case ZERO, ONE -> {}
        case LETTER -> {
          source.add(of[0]);
          positions.add(place.position);
        }
        case SUM -> {
          boolean left =
              place.isEmpty()
                  ? workspace.entries[of[0]].nullable()
                  : !place.joined(0).equals(EMPTY);
          choices.add(left ? 0 : 1);
          write(of[left ? 0 : 1], place.joined(left ? 0 : 1));
        }
        case SEQUENCE, PARALLEL -> {
          write(of[0], place.joined(0));
          write(of[1], place.joined(1));
        }
        case STAR -> {
          List<DerivationPlace> rounds = place.rounds();
          choices.add(rounds.size());
          rounds.forEach(round -> write(of[0], round));
        }
      }
    }
  }
}
