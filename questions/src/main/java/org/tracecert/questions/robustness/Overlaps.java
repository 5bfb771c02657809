package org.tracecert.questions.robustness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Expression;
import org.tracecert.certificates.litmus.Expression.Binary;
import org.tracecert.certificates.litmus.Expression.Constant;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Instruction;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.formats.litmus.LitmusFile;

/**
 * Refuses a litmus test whose offsets may make two different addresses overlap, or whose code
 * accesses one address at two sizes. In a memory of words a cycle could then be missed. Where that
 * depends on the values that a pointer takes, it warns.
 */
final class Overlaps {
  /** The base of an access through a register. */
  private static final long UNKNOWN = -1;

  private record Span(long base, long offset, int bytes) {}

  private final LitmusFile file;
  private final Set<Long> locations = new HashSet<>();

  /** The values that a register can get without arithmetic, pointers among them. */
  private final Set<Long> initial = new HashSet<>();

  /** The accesses so far, by offset. */
  private final NavigableMap<Long, Set<Span>> spans = new TreeMap<>();

  /** The size of the accesses so far to each address that the code fixes. */
  private final Map<Long, Integer> sizes = new HashMap<>();

  /** For each thread, the registers that its code never sets, with their values. */
  private final List<Map<String, Long>> constants = new ArrayList<>();

  /** Where the first access stands that goes through a register that its thread sets. */
  private @Nullable Integer unfollowed;

  Overlaps(LitmusFile file) {
    this.file = file;
    for (LitmusProblem.Location location : file.problem().locations()) {
      locations.add(location.address());
      initial.add(location.initial());
    }
    for (LitmusProblem.Processor thread : file.problem().threads()) {
      initial.addAll(thread.registers().values());
      constants.add(neverSet(thread));
    }
  }

  private static Map<String, Long> neverSet(LitmusProblem.Processor thread) {
    Map<String, Long> registers = new HashMap<>(thread.registers());
    for (Instruction instruction : thread.code()) {
      if (instruction instanceof Instruction.Assign assign) {
        registers.remove(assign.register());
      } else if (instruction instanceof Instruction.Load load) {
        registers.remove(load.register());
      }
    }
    return registers;
  }

  /** Notes the access of an instruction. */
  void add(int thread, int instruction, Expression address, int bits) {
    Span span = span(address, bits / Byte.SIZE);
    if (span.base() != UNKNOWN && !locations.contains(span.base() + span.offset())) {
      throw file.error(thread, instruction, "this address is not that of a location");
    }
    boolean overlaps =
        spans.subMap(span.offset() - Long.BYTES, span.offset() + span.bytes()).values().stream()
            .flatMap(Set::stream)
            .anyMatch(
                other ->
                    other.offset() != span.offset()
                        && other.offset() + other.bytes() > span.offset()
                        && mayBeEqual(span.base(), other.base()));
    if (overlaps) {
      throw file.error(
          thread,
          instruction,
          "mixed sizes are not supported: this access may overlap a part of another");
    }
    spans.computeIfAbsent(span.offset(), offset -> new HashSet<>()).add(span);
    Long base = fixedBase(thread, address);
    if (base == null && unfollowed == null) {
      unfollowed = file.offsets().get(thread).getInt(instruction);
    }
    if (base != null && sizes.computeIfAbsent(base + span.offset(), unused -> bits) != bits) {
      throw file.error(
          thread,
          instruction,
          "mixed sizes are not supported: this location is accessed with 32 and with 64 bits");
    }
  }

  /**
   * Whether the verdict rests on an assumption, which then gets a warning. With one size of access
   * and no arithmetic, the offsets show every overlap.
   */
  boolean assumed(boolean arithmetic) {
    if (unfollowed != null && (arithmetic || hasTwoSizes())) {
      String cause =
          "robust does not follow this pointer; the verdict holds if two accesses share a byte only"
              + " where they have the same address and size";
      file.input().warnAt(unfollowed, cause);
      return true;
    }
    return false;
  }

  private boolean hasTwoSizes() {
    return spans.values().stream().flatMap(Set::stream).map(Span::bytes).distinct().count() > 1;
  }

  private @Nullable Long fixedBase(int thread, Expression address) {
    if (address instanceof Binary offsetOrMask) {
      return fixedBase(thread, offsetOrMask.left());
    } else if (address instanceof Expression.Register register) {
      return constants.get(thread).get(register.name());
    }
    return ((Constant) address).value();
  }

  private boolean mayBeEqual(long base, long other) {
    return base == other
        || (base == UNKNOWN && initial.contains(other))
        || (other == UNKNOWN && initial.contains(base));
  }

  /** Addresses wrap round at 32 bits, as all values of a program do. */
  private static Span span(Expression address, int bytes) {
    if (address instanceof Binary sum && sum.operator() == Operator.ADD) {
      return new Span(
          span(sum.left(), bytes).base(), (int) ((Constant) sum.right()).value(), bytes);
    }
    return new Span(address instanceof Constant base ? base.value() : UNKNOWN, 0, bytes);
  }
}
