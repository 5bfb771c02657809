package org.tracecert.smt.litmus;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Instruction.Barrier;
import org.tracecert.certificates.litmus.Instruction.Ordering;
import org.tracecert.smt.Terms;
import org.tracecert.smt.litmus.Words64.Word;

/**
 * An access or a barrier in the tree of a thread's unrolled code.
 *
 * @param id its number among all nodes
 * @param thread its thread
 * @param before the nodes before it in program order
 * @param guard when it is executed
 * @param control depends on all that the branches before it depend on
 * @param barrier what it is, if it is a barrier
 * @param access what it is, if it is an access
 */
record UnrolledNode(
    int id,
    int thread,
    List<UnrolledNode> before,
    String guard,
    Word control,
    @Nullable Barrier barrier,
    UnrolledNode.@Nullable Access access) {

  /** {@code pair} is the number of the read, in the write of an atomic pair, and otherwise -1. */
  record Access(
      boolean write,
      Word address,
      Word value,
      int bits,
      Ordering ordering,
      boolean locked,
      int pair) {}

  Access memory() {
    return Objects.requireNonNull(access);
  }

  boolean reads() {
    return access != null && !access.write();
  }

  boolean writes() {
    return access != null && access.write();
  }

  boolean follows(UnrolledNode other) {
    int position = other.before.size();
    return position < before.size() && before.get(position).id == other.id;
  }

  /** The nodes between an earlier one and this. */
  List<UnrolledNode> since(UnrolledNode earlier) {
    return before.subList(earlier.before.size() + 1, before.size());
  }

  String sameLocation(UnrolledNode other) {
    return Words64.equal(memory().address(), other.memory().address());
  }

  /** When one of these nodes writes this access's location. */
  String writtenBy(List<UnrolledNode> nodes) {
    return Terms.or(nodes.stream().filter(UnrolledNode::writes).map(this::sameLocation).toList());
  }

  /** When this read is the local read successor of an earlier write. */
  String succeeds(UnrolledNode write) {
    return Terms.and(sameLocation(write), Words64.not(writtenBy(since(write))));
  }
}
