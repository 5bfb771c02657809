package org.tracecert.certificates.relational;

import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;

/**
 * A case split over all candidate executions.
 *
 * @param lemmas sets of facts that no allowed execution has, each proved once for use in many cases
 * @param nodes the distinct nodes of the tree
 * @param tree the tree in preorder, as indexes into {@code nodes}
 */
public record RelationalWitness(List<Lemma> lemmas, List<CaseNode> nodes, SpooledNumbers tree) {
  /** The tree's nodes, one at a time, so that a large tree is never held whole. */
  public Iterator<CaseNode> preorder() {
    PrimitiveIterator.OfInt indexes = tree.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return indexes.hasNext();
      }

      @Override
      public CaseNode next() {
        return nodes.get(indexes.nextInt());
      }
    };
  }

  /**
   * The case that has just these facts is refuted. The proof is a tree in preorder. Each of its
   * leaves is a refutation, and it uses only earlier lemmas.
   */
  public record Lemma(List<CaseFact> facts, List<CaseNode> proof) {}
}
