package org.tracecert.agda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A generated module: the problem, the witness or the claim. It opens the prelude. */
public final class AgdaModule {
  static final String OPTIONS = "{-# OPTIONS --safe #-}\n";

  /** Agda's time for one definition grows faster than its length, so lists are cut up. */
  private static final int ELEMENTS_PER_PART = 50;

  private static final int LINES_PER_STRING = 100;
  private static final int NUMBERS_PER_LINE = 12;

  private final String name;
  private final StringBuilder imports = new StringBuilder("open import Prelude\n");
  private final StringBuilder body = new StringBuilder();
  private boolean afterComment;

  public AgdaModule(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  /** Adds {@code open import} of each; arguments and {@code using} may follow a module's name. */
  public AgdaModule open(String... modules) {
    for (String module : modules) {
      String line = "open import " + module + "\n";
      if (imports.indexOf(line) < 0) {
        imports.append(line);
      }
    }
    return this;
  }

  /** Adds Agda code as it is. Users' text must have gone through {@link Literals#string}. */
  public AgdaModule code(String code) {
    body.append(afterComment ? "" : "\n").append(code.strip()).append('\n');
    afterComment = code.startsWith("--") && !code.strip().contains("\n");
    return this;
  }

  /** Any text is safe here. */
  public AgdaModule comment(String text) {
    return code(asComment(text));
  }

  public AgdaModule define(String constant, String type, String value) {
    return code(
        constant
            + " : "
            + type
            + "\n"
            + constant
            + (value.startsWith("\n") ? " =" : " = ")
            + value);
  }

  /** Defines a constant, unless the value is a list that has this name already. */
  public AgdaModule define(String constant, String type, Datum value) {
    String source = value.source(this, Datum.LOOSEST);
    return source.equals(constant) ? this : define(constant, type, source);
  }

  public AgdaModule define(List<AgdaConstant> constants) {
    constants.forEach(constant -> define(constant.name(), constant.type(), constant.value()));
    return this;
  }

  /** Defines a list of any length. Agda takes about a millisecond per literal or constructor. */
  public AgdaModule list(String constant, String elementType, List<String> elements) {
    String type = "List " + (elementType.contains(" ") ? "(" + elementType + ")" : elementType);
    if (elements.size() <= ELEMENTS_PER_PART) {
      return define(constant, type, column(elements));
    }
    List<String> parts = new ArrayList<>();
    for (List<String> part : cut(elements, ELEMENTS_PER_PART)) {
      parts.add(constant + "-" + parts.size());
      define(parts.get(parts.size() - 1), type, column(part));
    }
    return list(constant + "-parts", type, parts)
        .define(constant, type, "concat " + constant + "-parts");
  }

  /** Defines a {@code List Nat} from text, which Agda reads many times faster than a list. */
  public AgdaModule numbers(String constant, int[] values) {
    return define(constant, "List Nat", numbersIn(constant, values));
  }

  /** Defines a {@code List (List Nat)} from text. */
  public AgdaModule rows(String constant, List<int[]> rows) {
    int[] flat =
        rows.stream()
            .flatMapToInt(row -> IntStream.concat(IntStream.of(row.length), Arrays.stream(row)))
            .toArray();
    return define(constant, "List (List Nat)", "rows (" + numbersIn(constant, flat) + ")");
  }

  /**
   * Defines a list that the Agda function {@code reader} makes of text. The lines are joined with
   * nothing between them, and the text is cut only between lines.
   */
  public AgdaModule text(String constant, String elementType, String reader, List<String> lines) {
    return define(constant, "List " + elementType, read(constant, reader, lines));
  }

  private String numbersIn(String constant, int[] values) {
    return open("Prelude.Text").read(constant, "numbers", numberLines(values));
  }

  static List<String> numberLines(int[] values) {
    List<String> words =
        Arrays.stream(values).mapToObj(value -> Literals.nat(value) + " ").toList();
    return cut(words, NUMBERS_PER_LINE).stream().map(line -> String.join("", line)).toList();
  }

  private String read(String constant, String reader, List<String> lines) {
    List<String> strings = new ArrayList<>();
    for (List<String> part : cut(lines, LINES_PER_STRING)) {
      List<String> escaped = part.stream().map(Literals::escape).toList();
      strings.add("\"" + String.join("\\\n  \\", escaped) + "\"");
    }
    if (strings.size() == 1) {
      return reader + (lines.size() > 1 ? "\n  " : " ") + strings.get(0);
    }
    list(constant + "-text", "String", strings);
    return "concatMap " + reader + " " + constant + "-text";
  }

  String source(String heading) {
    return OPTIONS + "\n" + heading + "module " + name + " where\n\n" + imports + body;
  }

  static String asComment(String text) {
    return "-- " + text.replaceAll("[^ -~]", "?").replace('{', '(').replace('}', ')');
  }

  private static String column(List<String> elements) {
    StringBuilder column = new StringBuilder();
    elements.forEach(element -> column.append("\n  ").append(element).append(" ∷"));
    return column + (elements.isEmpty() ? "[]" : " []");
  }

  static List<List<String>> cut(List<String> all, int size) {
    List<List<String>> parts = new ArrayList<>();
    for (int from = 0; from < all.size(); from += size) {
      parts.add(all.subList(from, Math.min(all.size(), from + size)));
    }
    return parts;
  }
}
