package org.tracecert.agda;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tracecert.certificates.judges.Unstatable;

/** Values as Agda expressions. Each is bracketed where needed, so it can stand as an argument. */
public final class Literals {
  private Literals() {}

  /**
   * A natural number.
   *
   * @throws Unstatable if it is negative
   */
  public static String nat(long value) {
    return nat(BigInteger.valueOf(value));
  }

  public static String nat(BigInteger value) {
    if (value.signum() < 0) {
      throw new Unstatable(value + " stands where a natural number belongs");
    }
    return value.toString();
  }

  public static String integer(long value) {
    return integer(BigInteger.valueOf(value));
  }

  public static String integer(BigInteger value) {
    return value.signum() < 0 ? apply("negsuc", nat(value.not())) : apply("pos", nat(value));
  }

  public static String bool(boolean value) {
    return Boolean.toString(value);
  }

  /** Any text, as a literal of printable ASCII. */
  public static String string(String text) {
    return '"' + escape(text) + '"';
  }

  public static String apply(String function, String... arguments) {
    return arguments.length == 0
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }

  public static String tuple(String... components) {
    return "(" + String.join(" , ", components) + ")";
  }

  public static String maybe(Optional<String> value) {
    return value.map(present -> apply("just", present)).orElse("nothing");
  }

  /** A short list. A long one goes through {@link AgdaModule#list}. */
  public static String list(List<String> elements) {
    return elements.isEmpty()
        ? "[]"
        : elements.stream().collect(Collectors.joining(" ∷ ", "(", " ∷ [])"));
  }

  public static <T> String list(List<T> elements, Function<? super T, String> literal) {
    return list(elements.stream().map(literal).toList());
  }

  public static String nats(int... values) {
    return list(Arrays.stream(values).mapToObj(Literals::nat).toList());
  }

  /** Agda would turn every lone surrogate into one character, and so merge different names. */
  static void requireUnicode(String text) {
    Unstatable.unless(
        text.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE),
        "a name is not Unicode text");
  }

  /** The inside of a string literal. */
  static String escape(String text) {
    requireUnicode(text);
    StringBuilder out = new StringBuilder();
    boolean afterCode = false;
    for (int c : text.codePoints().toArray()) {
      // A digit after a numeric escape would be read as part of it.
      boolean plain =
          c >= ' ' && c <= '~' && "\"\\{".indexOf(c) < 0 && !(afterCode && c >= '0' && c <= '9');
      out.append(plain ? Character.toString(c) : "\\" + c);
      afterCode = !plain;
    }
    return out.toString();
  }
}
