package org.tracecert.smt.live;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Sets of slots and small numbers as bit vectors, and fresh names for terms. */
final class SlotVocabulary {
  private static final int NUMBER_BITS = 24;
  static final int MAX_NUMBER = (1 << NUMBER_BITS) - 1;
  static final String NUMBER = Script.bitVector(NUMBER_BITS);

  final Script script;
  final int width;
  final String set;
  final String empty;

  private int names;

  SlotVocabulary(Script script, int width) {
    this.script = script;
    this.width = width;
    this.set = Script.bitVector(width);
    this.empty = Terms.bits(0, width);
  }

  String unknown(String name, String sort) {
    return script.declare(name + "_" + names++, sort);
  }

  String let(String name, String sort, String term) {
    return script.define(name + "_" + names++, sort, term);
  }

  static String number(int value) {
    Unstatable.unless(value >= 0 && value <= MAX_NUMBER, value + " is out of range");
    return Terms.bits(value, NUMBER_BITS);
  }

  static String is(String term, int value) {
    return Terms.equal(term, number(value));
  }

  static String max(String left, String right) {
    return Terms.ite(Terms.apply("bvult", left, right), right, left);
  }

  String slots(Collection<Integer> slots) {
    long mask = 0;
    for (int slot : slots) {
      Unstatable.unless(slot >= 0 && slot < width, "there is no slot " + slot);
      mask |= 1L << slot;
    }
    return Terms.bits(mask, width);
  }

  String slots(BitSet slots) {
    return slots(slots.stream().boxed().toList());
  }

  /** The set of just this slot, or the empty one for {@link RoutineGraph#NONE}. */
  String slot(int slot) {
    return slot == RoutineGraph.NONE ? empty : slots(List.of(slot));
  }

  String isEmpty(String slots) {
    return Terms.equal(slots, empty);
  }

  String meets(String left, String right) {
    return Terms.not(isEmpty(both(left, right)));
  }

  String within(String part, String whole) {
    return isEmpty(minus(part, whole));
  }

  /** The union of the sets whose condition holds, over all slots. */
  String gather(IntFunction<String> condition, IntFunction<String> slots) {
    return IntStream.range(0, width)
        .mapToObj(slot -> Terms.ite(condition.apply(slot), slots.apply(slot), empty))
        .reduce(SlotVocabulary::union)
        .orElseThrow();
  }

  <T> List<T> perSlot(IntFunction<T> term) {
    return IntStream.range(0, width).mapToObj(term).toList();
  }

  static String union(String left, String right) {
    return Terms.apply("bvor", left, right);
  }

  static String both(String left, String right) {
    return Terms.apply("bvand", left, right);
  }

  static String minus(String left, String right) {
    return both(left, Terms.apply("bvnot", right));
  }
}
