package org.tracecert.smt.litmus;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.Expression.Operator;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * 64-bit terms. Constants are computed, so that loops over them end and most addresses are known.
 */
final class Words64 {

  /**
   * A value, with the condition under which it depends on each read.
   *
   * @param term the value
   * @param constant the value, if it is a constant
   * @param fixed whether it is computed from constants alone
   * @param reads its dependencies through registers and memory
   * @param picks those, and the ones through the conditions of selections
   */
  record Word(
      String term,
      @Nullable Long constant,
      boolean fixed,
      Map<Integer, String> reads,
      Map<Integer, String> picks) {

    String dependsOn(int read, boolean picking) {
      return (picking ? picks : reads).getOrDefault(read, Terms.FALSE);
    }
  }

  static final String SORT = Script.bitVector(64);

  private final Script script;
  private int names;

  Words64(Script script) {
    this.script = script;
  }

  static String number(long value) {
    return Terms.bits(value, 64);
  }

  static Word constant(long value, boolean fixed) {
    return new Word(number(value), value, fixed, Map.of(), Map.of());
  }

  String fresh(String sort) {
    return script.declare("v" + names++, sort);
  }

  /** Names a compound term, so that using it twice does not copy it. */
  String name(String sort, String term) {
    return term.startsWith("(") ? script.define("t" + names++, sort, term) : term;
  }

  static String equal(Word a, Word b) {
    return a.constant() != null && b.constant() != null
        ? Terms.bool(a.constant().equals(b.constant()))
        : Terms.equal(a.term(), b.term());
  }

  static String not(String truth) {
    boolean known = truth.equals(Terms.TRUE) || truth.equals(Terms.FALSE);
    return known ? Terms.bool(truth.equals(Terms.FALSE)) : Terms.not(truth);
  }

  static String fit(String term, int bits) {
    return bits == 32 ? Terms.apply("bvand", term, number(0xFFFF_FFFFL)) : term;
  }

  static String cast(String term, Place.Type type) {
    return switch (type) {
      case INT32 -> Terms.apply("(_ sign_extend 32)", Terms.apply("(_ extract 31 0)", term));
      case UINT32 -> fit(term, 32);
      case INT64, UINT64 -> term;
      default -> throw new IllegalArgumentException("format 1 has no type " + type);
    };
  }

  Word apply(Operator operator, Word a, Word b) {
    Long constant = null;
    if (a.constant() != null && b.constant() != null) {
      constant = compute(operator, a.constant(), b.constant());
    } else if (a.term().equals(b.term())
        && EnumSet.of(Operator.XOR, Operator.SUB).contains(operator)) {
      constant = 0L;
    }
    String term =
        constant == null ? name(SORT, term(operator, a.term(), b.term())) : number(constant);
    Word both = after(a, b, Terms.TRUE);
    return new Word(term, constant, a.fixed() && b.fixed(), both.reads(), both.picks());
  }

  /** The value, depending also on what {@code other} depends on when the condition holds. */
  Word after(Word value, Word other, String condition) {
    return new Word(
        value.term(),
        value.constant(),
        false,
        union(value.reads(), other.reads(), condition),
        union(value.picks(), other.picks(), condition));
  }

  private Map<Integer, String> union(
      Map<Integer, String> own, Map<Integer, String> more, String condition) {
    Map<Integer, String> union = new TreeMap<>(own);
    more.forEach(
        (read, when) -> {
          String either = Terms.or(own.getOrDefault(read, Terms.FALSE), Terms.and(condition, when));
          union.put(read, name(Script.BOOL, either));
        });
    return union;
  }

  private static String term(Operator operator, String a, String b) {
    return switch (operator) {
      case ADD, SUB, MUL, AND, OR, XOR ->
          Terms.apply("bv" + operator.name().toLowerCase(Locale.ROOT), a, b);
      case EQUAL -> Terms.ite(Terms.equal(a, b), number(1), number(0));
      case LESS -> Terms.ite(Terms.apply("bvslt", a, b), number(1), number(0));
    };
  }

  private static long compute(Operator operator, long left, long right) {
    BigInteger a = BigInteger.valueOf(left);
    BigInteger b = BigInteger.valueOf(right);
    BigInteger exact =
        switch (operator) {
          case ADD -> a.add(b);
          case SUB -> a.subtract(b);
          case MUL -> a.multiply(b);
          case AND -> a.and(b);
          case OR -> a.or(b);
          case XOR -> a.xor(b);
          case EQUAL -> left == right ? BigInteger.ONE : BigInteger.ZERO;
          case LESS -> left < right ? BigInteger.ONE : BigInteger.ZERO;
        };
    return exact.longValue();
  }
}
