package org.tracecert.agda;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a problem or a witness, as an Agda value. The type checker reads it as source, and a
 * compiled checker reads the same value in the form that {@code Native.Decoder} describes.
 */
public sealed interface Datum {
  /** The precedence of a whole expression, which needs no brackets. */
  int LOOSEST = 0;

  /** The precedence of an application. Operators lie between the loosest and this. */
  int APPLICATION = 20;

  /** The precedence of an argument. */
  int ARGUMENT = 21;

  /**
   * The expression, bracketed if it binds more loosely than its context. A part that has a name of
   * its own is first defined in the module.
   */
  String source(AgdaModule module, int context);

  /** Writes the value in prefix order, one token on each line. */
  void writeTo(Appendable out) throws IOException;

  static Datum of(String constructor, Datum... arguments) {
    return new Applied(constructor, List.of(arguments));
  }

  /** The constructor that spells {@code NOT_EXISTS} as {@code notExists}. */
  static Datum of(Enum<?> constant) {
    return of(
        Pattern.compile("_(.)")
            .matcher(constant.name().toLowerCase(Locale.ROOT))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)));
  }

  static Datum nat(long value) {
    return of(Literals.nat(value));
  }

  /** The 64 bits, as a natural number. */
  static Datum word(long bits) {
    return of(Long.toUnsignedString(bits));
  }

  static Datum bool(boolean value) {
    return of(Literals.bool(value));
  }

  static Datum text(String text) {
    return new Text(text);
  }

  static Datum tuple(Datum first, Datum second) {
    return new Infix(first, ",", APPLICATION - 1, second);
  }

  static <T> Datum maybe(@Nullable T value, Function<? super T, Datum> datum) {
    return value == null ? of("nothing") : of("just", datum.apply(value));
  }

  static <T> Items list(List<T> elements, Function<? super T, Datum> datum) {
    return new Items(elements.stream().map(datum).toList());
  }

  /** A constructor with its arguments, or a number. */
  record Applied(String constructor, List<Datum> arguments) implements Datum {
    @Override
    public String source(AgdaModule module, int context) {
      StringBuilder source = new StringBuilder(constructor);
      arguments.forEach(argument -> source.append(' ').append(argument.source(module, ARGUMENT)));
      return bracketed(source.toString(), !arguments.isEmpty() && context > APPLICATION);
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      out.append(constructor).append('\n');
      for (Datum argument : arguments) {
        argument.writeTo(out);
      }
    }
  }

  /** An operator that groups to the left. Without a right operand it is a postfix one. */
  record Infix(Datum left, String operator, int precedence, @Nullable Datum right)
      implements Datum {
    @Override
    public String source(AgdaModule module, int context) {
      String start = left.source(module, precedence) + " " + operator;
      return bracketed(
          right == null ? start : start + " " + right.source(module, precedence + 1),
          context > precedence || operator.equals(","));
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      (right == null ? of(operator, left) : of(operator, left, right)).writeTo(out);
    }
  }

  /** A string, which may be a user's. */
  record Text(String text) implements Datum {
    public Text {
      Literals.requireUnicode(text);
    }

    @Override
    public String source(AgdaModule module, int context) {
      return Literals.string(text);
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      out.append(text.replace("\\", "\\\\").replace("\n", "\\n")).append('\n');
    }
  }

  /** A list. */
  record Items(List<Datum> elements) implements Datum {
    /** The same list, which the source defines under this name, one element on each line. */
    public Datum named(String name, String elementType) {
      return new Listed(name, elementType, this);
    }

    @Override
    public String source(AgdaModule module, int context) {
      return Literals.list(elements, element -> element.source(module, APPLICATION));
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      of(Integer.toString(elements.size()), elements.toArray(Datum[]::new)).writeTo(out);
    }
  }

  /** A list with a definition of its own. */
  record Listed(String name, String elementType, Items items) implements Datum {
    @Override
    public String source(AgdaModule module, int context) {
      module.list(
          name,
          elementType,
          items.elements().stream().map(element -> element.source(module, APPLICATION)).toList());
      return name;
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      items.writeTo(out);
    }
  }

  /** A value that the source spells as an expression that computes it. */
  record Computed(Datum expression, Datum value) implements Datum {
    @Override
    public String source(AgdaModule module, int context) {
      return expression.source(module, context);
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      value.writeTo(out);
    }
  }

  /** An element of a named list, with a comment on the line above it. */
  record Remarked(String remark, Datum datum) implements Datum {
    @Override
    public String source(AgdaModule module, int context) {
      return AgdaModule.asComment(remark) + "\n  " + datum.source(module, context);
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      datum.writeTo(out);
    }
  }

  /**
   * A long list that the Agda function {@code reader} makes of text, as {@link AgdaModule#text}.
   */
  record Spelled(String name, String elementType, String reader, List<String> lines)
      implements Datum {
    private static final int LINES_PER_TOKEN = 100;

    public Spelled {
      lines.forEach(Literals::requireUnicode);
    }

    @Override
    public String source(AgdaModule module, int context) {
      module.text(name, elementType, reader, lines);
      return name;
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      List<List<String>> tokens = AgdaModule.cut(lines, LINES_PER_TOKEN);
      nat(tokens.size()).writeTo(out);
      for (List<String> token : tokens) {
        text(String.join("", token)).writeTo(out);
      }
    }
  }

  /** A long list of natural numbers, with a definition of its own. */
  record Numbers(String name, int[] values) implements Datum {
    public Numbers {
      Arrays.stream(values).min().ifPresent(Literals::nat);
    }

    @Override
    public String source(AgdaModule module, int context) {
      module.numbers(name, values);
      return name;
    }

    @Override
    public void writeTo(Appendable out) throws IOException {
      new Spelled(name, "Nat", "numbers", AgdaModule.numberLines(values)).writeTo(out);
    }
  }

  private static String bracketed(String source, boolean needed) {
    return needed ? "(" + source + ")" : source;
  }
}
