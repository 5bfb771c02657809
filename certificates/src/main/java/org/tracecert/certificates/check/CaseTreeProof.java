package org.tracecert.certificates.check;

import static org.tracecert.certificates.check.Rules.require;

import java.util.Iterator;

/**
 * The shape of a proof by cases. The witness lists a tree's nodes in preorder. It says what to
 * split on, but the checker says which cases a split has, so none can be left out.
 */
public final class CaseTreeProof {
  /** What the nodes mean. */
  public interface Cases<N> {
    /** Checks a leaf. For a split, it assumes each case in turn and runs {@code subtree} in it. */
    void visit(N node, Runnable subtree);
  }

  private CaseTreeProof() {}

  /** Visits the nodes, which must be exactly one tree. */
  public static <N> void check(Iterable<N> preorder, Cases<N> cases) {
    Iterator<N> nodes = preorder.iterator();
    Runnable subtree =
        new Runnable() {
          @Override
          public void run() {
            require(nodes.hasNext(), "all-cases", "a case is missing");
            cases.visit(nodes.next(), this);
          }
        };
    subtree.run();
    require(!nodes.hasNext(), "no-spare-case", "a case split goes on past its end");
  }
}
