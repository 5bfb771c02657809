package org.tracecert.kernel.reordering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression with shuffle over instructions (§5.2.2), immutable and compared by value.
 *
 * <p>The factories apply only these laws: 0 absorbs in a sequence or a parallel composition and
 * vanishes from a choice; 1 vanishes from a sequence or a parallel composition; 0*, 1* and 1 + 1
 * are 1; sequences nest to the right. So every program but 0 has a word, and instructions keep
 * their order.
 *
 * @param <I> instructions
 */
public final class Program<I> {

  /** The constructors of the grammar. */
  public enum Kind {
    FAIL,
    SKIP,
    INSTRUCTION,
    SEQUENCE,
    CHOICE,
    PARALLEL,
    STAR
  }

  private static final Program<?> FAIL = new Program<>(Kind.FAIL, null, null, null);
  private static final Program<?> SKIP = new Program<>(Kind.SKIP, null, null, null);

  private final Kind kind;
  private final @Nullable I instruction;
  private final @Nullable Program<I> left;
  private final @Nullable Program<I> right;
  private final boolean nullable;
  private final int size;
  private final int nodes;
  private final int hash;

  private Program(
      Kind kind, @Nullable I instruction, @Nullable Program<I> left, @Nullable Program<I> right) {
    this.kind = kind;
    this.instruction = instruction;
    this.left = left;
    this.right = right;
    this.nullable =
        switch (kind) {
          case FAIL, INSTRUCTION -> false;
          case SKIP, STAR -> true;
          case SEQUENCE, PARALLEL -> left().nullable && right().nullable;
          case CHOICE -> left().nullable || right().nullable;
        };
    this.size =
        instruction != null ? 1 : (left == null ? 0 : left.size) + (right == null ? 0 : right.size);
    this.nodes = 1 + (left == null ? 0 : left.nodes) + (right == null ? 0 : right.nodes);
    int mixed = (Objects.hashCode(instruction) + Objects.hashCode(left)) * 0x9E3779B1;
    mixed = (Integer.rotateLeft(mixed, 15) + Objects.hashCode(right)) * 0x85EBCA6B;
    this.hash = (mixed ^ (mixed >>> 13)) + kind.name().hashCode();
  }

  /** The program 0, which has no run. */
  @SuppressWarnings("unchecked") // It holds no instruction.
  public static <I> Program<I> fail() {
    return (Program<I>) FAIL;
  }

  /** The program 1, which has ended. */
  @SuppressWarnings("unchecked") // It holds no instruction.
  public static <I> Program<I> skip() {
    return (Program<I>) SKIP;
  }

  /** One instruction. */
  public static <I> Program<I> of(I instruction) {
    return new Program<>(Kind.INSTRUCTION, instruction, null, null);
  }

  /** {@code first}, then {@code rest}. */
  public static <I> Program<I> sequence(Program<I> first, Program<I> rest) {
    return first.kind == Kind.SEQUENCE && rest.kind != Kind.SKIP
        ? sequence(first.left(), sequence(first.right(), rest))
        : product(Kind.SEQUENCE, first, rest);
  }

  /** Both, interleaved. */
  public static <I> Program<I> parallel(Program<I> left, Program<I> right) {
    return product(Kind.PARALLEL, left, right);
  }

  /** Either. */
  public static <I> Program<I> choice(Program<I> left, Program<I> right) {
    if (left.kind == Kind.FAIL || right.kind == Kind.FAIL) {
      return left.kind == Kind.FAIL ? right : left;
    }
    boolean trivial = left.kind == Kind.SKIP && right.kind == Kind.SKIP;
    return trivial ? left : new Program<>(Kind.CHOICE, null, left, right);
  }

  /** The body, any number of times. */
  public static <I> Program<I> star(Program<I> body) {
    return body.kind == Kind.FAIL || body.kind == Kind.SKIP
        ? skip()
        : new Program<>(Kind.STAR, null, body, null);
  }

  private static <I> Program<I> product(Kind kind, Program<I> left, Program<I> right) {
    if (left.kind == Kind.FAIL || right.kind == Kind.SKIP) {
      return left;
    }
    if (right.kind == Kind.FAIL || left.kind == Kind.SKIP) {
      return right;
    }
    return new Program<>(kind, null, left, right);
  }

  /** The outermost constructor. */
  public Kind kind() {
    return kind;
  }

  /** The instruction of an {@code INSTRUCTION}. */
  public I instruction() {
    return Objects.requireNonNull(instruction);
  }

  /** The first operand, or the body of a star. */
  public Program<I> left() {
    return Objects.requireNonNull(left);
  }

  /** The second operand. */
  public Program<I> right() {
    return Objects.requireNonNull(right);
  }

  /** Whether the program may end here (Definition 5.30). */
  public boolean nullable() {
    return nullable;
  }

  /** The number of instructions. Counted from the left and from 0, each has a <i>position</i>. */
  public int size() {
    return size;
  }

  /** The size of the syntax tree, which bounds the recursion of every operation on it. */
  public int nodes() {
    return nodes;
  }

  /** The instructions, by position. */
  public List<I> instructions() {
    List<I> all = new ArrayList<>(size);
    every(all::add);
    return all;
  }

  /** Whether every instruction passes the test, tried from the left until one does not. */
  public boolean every(Predicate<? super I> test) {
    return (instruction == null || test.test(instruction))
        && (left == null || left.every(test))
        && (right == null || right.every(test));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Program<?> that
            && hash == that.hash
            && kind == that.kind
            && Objects.equals(instruction, that.instruction)
            && Objects.equals(left, that.left)
            && Objects.equals(right, that.right));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case FAIL -> "0";
      case SKIP -> "1";
      case INSTRUCTION -> String.valueOf(instruction);
      case SEQUENCE -> left + " " + right;
      case CHOICE -> "(" + left + " + " + right + ")";
      case PARALLEL -> "(" + left + " || " + right + ")";
      case STAR -> "(" + left + ")*";
    };
  }
}
