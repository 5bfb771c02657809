package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatSyntax.Application;
import org.tracecert.formats.cat.CatSyntax.Attempt;
import org.tracecert.formats.cat.CatSyntax.Binding;
import org.tracecert.formats.cat.CatSyntax.Comparison;
import org.tracecert.formats.cat.CatSyntax.Conditional;
import org.tracecert.formats.cat.CatSyntax.Definitions;
import org.tracecert.formats.cat.CatSyntax.Formula;
import org.tracecert.formats.cat.CatSyntax.Lambda;
import org.tracecert.formats.cat.CatSyntax.LetIn;
import org.tracecert.formats.cat.CatSyntax.Name;
import org.tracecert.formats.cat.CatSyntax.Operation;
import org.tracecert.formats.cat.CatSyntax.Operator;
import org.tracecert.formats.cat.CatSyntax.Question;
import org.tracecert.formats.cat.CatSyntax.SetMatch;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatSyntax.TagMatch;
import org.tracecert.formats.cat.CatSyntax.TagName;
import org.tracecert.formats.cat.CatSyntax.VariantIsSet;
import org.tracecert.formats.cat.CatSyntax.VariantJunction;
import org.tracecert.formats.cat.CatSyntax.VariantNegation;
import org.tracecert.formats.cat.CatSyntax.VariantQuestion;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/** Parses the expressions of a cat file. */
class CatFormulaParser {
  private static final int MAX_NESTING = 100;

  /** From the loosest to the tightest. The product binds tighter still. */
  private static final List<Operator> INFIX =
      List.of(
          Operator.UNION,
          Operator.INSERTION,
          Operator.SEQUENCE,
          Operator.DIFFERENCE,
          Operator.INTERSECTION);

  final TokenCursor tokens;
  private final Input file;
  private int nesting;

  CatFormulaParser(Input file) {
    this.file = file;
    this.tokens = CatTokens.of(file);
  }

  final Site here() {
    return new Site(file, tokens.peek().offset());
  }

  final <T> T nested(Supplier<T> part) {
    if (++nesting > MAX_NESTING) {
      throw here().error("this is nested more than " + MAX_NESTING + " deep");
    }
    T parsed = part.get();
    nesting--;
    return parsed;
  }

  final <T> List<T> separated(String separator, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (tokens.accept(separator));
    return items;
  }

  final String name() {
    if (!CatTokens.isName(tokens.peek())) {
      throw tokens.expected("a name");
    }
    return tokens.next().text();
  }

  final String tag() {
    if (!CatTokens.isTag(tokens.peek())) {
      throw tokens.expected("a tag, such as 'once");
    }
    return tokens.next().text().substring(1);
  }

  final String quotation(String expected) {
    if (tokens.peek().kind() != Token.Kind.QUOTED) {
      throw tokens.expected(expected + " in quotes");
    }
    return tokens.next().text();
  }

  private String nameOrAny() {
    return tokens.accept(CatSyntax.ANY) ? CatSyntax.ANY : name();
  }

  /** One name, or any number in parentheses. */
  final List<String> parameters() {
    if (!tokens.accept("(")) {
      return List.of(nameOrAny());
    }
    List<String> names = tokens.sees(")") ? List.of() : separated(",", this::nameOrAny);
    tokens.expect(")");
    return names;
  }

  /** What follows {@code let}. */
  final Definitions definitions() {
    return new Definitions(tokens.accept("rec"), separated("and", this::binding));
  }

  private Binding binding() {
    Site site = here();
    List<String> pattern = tokens.sees("(") ? parameters() : separated(",", this::nameOrAny);
    if (pattern.size() == 1 && (tokens.sees("(", "_") || CatTokens.isName(tokens.peek()))) {
      List<String> parameters = parameters();
      tokens.expect("=");
      return new Binding(site, pattern, new Lambda(site, parameters, formula()));
    }
    tokens.expect("=");
    int start = tokens.peek().offset();
    Formula value = formula();
    if (pattern.equals(List.of("cross"))
        && LibraryCross.isDefinedBy(file.text().substring(start, tokens.previous().end()))) {
      value = new Operation(site, Operator.CROSS, List.of());
    }
    return new Binding(site, pattern, value);
  }

  final Formula formula() {
    return nested(this::unnestedFormula);
  }

  private Formula unnestedFormula() {
    Site site = here();
    if (tokens.accept("let")) {
      return new LetIn(site, definitions(), after("in"));
    } else if (tokens.accept("fun")) {
      return new Lambda(site, parameters(), after("->"));
    } else if (tokens.accept("try")) {
      return new Attempt(site, formula(), after("with"));
    } else if (tokens.accept("if")) {
      return new Conditional(site, question(), after("then"), after("else"));
    } else if (tokens.accept("match")) {
      return match(site);
    }
    List<Formula> parts = separated(",", this::infix);
    return parts.size() == 1 ? parts.get(0) : new Operation(site, Operator.TUPLE, parts);
  }

  final Formula after(String keyword) {
    tokens.expect(keyword);
    return formula();
  }

  private Formula match(Site site) {
    Formula subject = formula();
    tokens.expect("with");
    tokens.accept("||");
    if (CatTokens.isTag(tokens.peek()) || (tokens.sees("_") && tokens.sees(1, "->"))) {
      return new TagMatch(site, subject, cases(this::formula));
    }
    Formula ifEmpty = tokens.sees("{") ? emptyCase() : null;
    if (ifEmpty != null) {
      tokens.expect("||");
    }
    String member = nameOrAny();
    if (tokens.sees("|")) {
      throw here()
          .error("the pattern 'before | member ++ after' is not supported: sets have no order");
    }
    tokens.expect("++");
    String rest = nameOrAny();
    Formula otherwise = after("->");
    if (ifEmpty == null) {
      tokens.expect("||");
      ifEmpty = emptyCase();
    }
    tokens.expect("end");
    return new SetMatch(site, subject, ifEmpty, member, rest, otherwise);
  }

  private Formula emptyCase() {
    tokens.expect("{");
    tokens.expect("}");
    return after("->");
  }

  /** The cases of a match on a tag, and its {@code end}. The first case for a tag counts. */
  final <T> Map<String, T> cases(Supplier<T> body) {
    Map<String, T> cases = new HashMap<>();
    do {
      String tag = tokens.accept(CatSyntax.ANY) ? CatSyntax.ANY : tag();
      tokens.expect("->");
      cases.putIfAbsent(tag, body.get());
    } while (!cases.containsKey(CatSyntax.ANY) && tokens.accept("||"));
    tokens.expect("end");
    return cases;
  }

  private Question question() {
    int ahead = 0;
    while (tokens.sees(ahead, "(")) {
      ahead++;
    }
    if (tokens.sees(ahead, "not", "variant") || tokens.peek(ahead).kind() == Token.Kind.QUOTED) {
      return variants();
    }
    Formula left = formula();
    if (!tokens.sees("=", "subset", "in")) {
      throw tokens.expected("'=', 'subset' or 'in'");
    }
    return new Comparison(left, tokens.next().text(), formula());
  }

  final VariantQuestion variants() {
    return new VariantJunction(
        false,
        separated(
            "||", () -> new VariantJunction(true, separated("&&", () -> nested(this::variant)))));
  }

  private VariantQuestion variant() {
    if (tokens.accept("not")) {
      return new VariantNegation(nested(this::variant));
    } else if (tokens.accept("(")) {
      return closedBy(")", variants());
    }
    tokens.accept("variant");
    return new VariantIsSet(quotation("a variant"));
  }

  final Formula infix() {
    return infix(0);
  }

  private Formula infix(int level) {
    if (level == INFIX.size()) {
      return product();
    }
    Operator operator = INFIX.get(level);
    Formula first = infix(level + 1);
    if (!tokens.sees(operator.symbol)) {
      return first;
    }
    Site site = here();
    List<Formula> operands = new ArrayList<>(List.of(first));
    while (tokens.accept(operator.symbol)) {
      operands.add(infix(level + 1));
    }
    return new Operation(site, operator, operands);
  }

  /** As in herd7, {@code ~}, the product and the closures have no precedence among themselves. */
  private Formula product() {
    boolean complement = tokens.sees("~");
    Formula formula = complement ? factor() : postfixed(application(), true);
    Site site = here();
    if (!complement && seesProduct()) {
      tokens.next();
      formula = new Operation(site, Operator.PRODUCT, List.of(formula, factor()));
    }
    if (tokens.sees("*", "+", "?")) {
      throw here()
          .error(
              "it is not clear what this '"
                  + tokens.peek().text()
                  + "' applies to; add parentheses");
    }
    return formula;
  }

  private Formula factor() {
    Site site = here();
    return tokens.accept("~")
        ? new Operation(site, Operator.COMPLEMENT, List.of(nested(this::factor)))
        : postfixed(application(), false);
  }

  private boolean seesProduct() {
    int operand = tokens.sees(1, "~") ? 2 : 1;
    return tokens.sees("*") && startsArgument(tokens.peek(operand));
  }

  private Formula postfixed(Formula operand, boolean closures) {
    Site site = here();
    Operator operator;
    if (tokens.accept("^")) {
      tokens.expect("-1");
      operator = Operator.INVERSE;
    } else if (closures && tokens.sees("+", "?", "*") && !seesProduct()) {
      Token mark = tokens.next();
      operator = mark.is("+") ? Operator.PLUS : mark.is("?") ? Operator.OPTION : Operator.STAR;
    } else {
      return operand;
    }
    return nested(() -> postfixed(new Operation(site, operator, List.of(operand)), closures));
  }

  private Formula application() {
    boolean named = CatTokens.isName(tokens.peek());
    Formula formula = argument();
    while (named && startsArgument(tokens.peek())) {
      formula = new Application(formula.site(), formula, argument());
    }
    return formula;
  }

  private static boolean startsArgument(Token token) {
    return token.kind() == Token.Kind.WORD
        || (token.kind() == Token.Kind.SYMBOL
            && List.of("0", "_", "{", "(", "[", "begin").contains(token.text()));
  }

  final Formula argument() {
    Site site = here();
    if (!startsArgument(tokens.peek())) {
      throw tokens.expected("a set or a relation");
    } else if (tokens.peek().kind() == Token.Kind.WORD) {
      return CatTokens.isTag(tokens.peek()) ? new TagName(site, tag()) : new Name(site, name());
    }
    return switch (tokens.next().text()) {
      case "0" -> new Operation(site, Operator.EMPTY_RELATION, List.of());
      case "_" -> new Operation(site, Operator.UNIVERSE, List.of());
      case "{" -> new Operation(site, Operator.SET, listClosedBy("}"));
      case "[" -> new Operation(site, Operator.IDENTITY, List.of(closedBy("]", formula())));
      case "begin" -> closedBy("end", formula());
      default ->
          closedBy(
              ")", tokens.sees(")") ? new Operation(site, Operator.TUPLE, List.of()) : formula());
    };
  }

  final List<Formula> listClosedBy(String close) {
    return closedBy(
        close, tokens.sees(close) ? List.of() : separated(",", () -> nested(this::infix)));
  }

  final <T> T closedBy(String close, T parsed) {
    tokens.expect(close);
    return parsed;
  }
}
