package org.tracecert.smt.expressions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tracecert.smt.Script;

/** An S-expression: a symbol, or if that is empty, a list. */
record SExpression(String symbol, List<SExpression> items) {
  private static final Pattern TOKEN = Pattern.compile("[()]|[^\\s()]+");

  /** The forms in our own, well-bracketed text. */
  static List<SExpression> parse(String text) {
    Deque<List<SExpression>> open = new ArrayDeque<>();
    open.push(new ArrayList<>());
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group().equals("(")) {
        open.push(new ArrayList<>());
      } else {
        SExpression form =
            token.group().equals(")")
                ? new SExpression("", open.pop())
                : new SExpression(token.group(), List.of());
        open.element().add(form);
      }
    }
    return open.pop();
  }

  boolean isSymbol() {
    return !symbol.isEmpty();
  }

  SExpression get(int index) {
    return items.get(index);
  }

  /** The symbol of an item. */
  String name(int index) {
    return items.get(index).symbol;
  }

  List<SExpression> arguments() {
    return items.subList(1, items.size());
  }

  /** The parameters of a {@code define-fun}. */
  List<Script.Parameter> parameters() {
    return get(2).items.stream().map(p -> new Script.Parameter(p.name(0), p.name(1))).toList();
  }

  /** Adds a {@code define-fun} to the script. */
  void defineIn(Script script) {
    script.define(name(1), parameters(), name(3), get(4).toString());
  }

  @Override
  public String toString() {
    return isSymbol()
        ? symbol
        : items.stream().map(SExpression::toString).collect(Collectors.joining(" ", "(", ")"));
  }
}
