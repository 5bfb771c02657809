package org.tracecert.formats.cat;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatSyntax.Call;
import org.tracecert.formats.cat.CatSyntax.Check;
import org.tracecert.formats.cat.CatSyntax.Enumeration;
import org.tracecert.formats.cat.CatSyntax.ForAll;
import org.tracecert.formats.cat.CatSyntax.Formula;
import org.tracecert.formats.cat.CatSyntax.IfVariant;
import org.tracecert.formats.cat.CatSyntax.Include;
import org.tracecert.formats.cat.CatSyntax.Instructions;
import org.tracecert.formats.cat.CatSyntax.Let;
import org.tracecert.formats.cat.CatSyntax.Procedure;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatSyntax.Statement;
import org.tracecert.formats.cat.CatSyntax.Switch;
import org.tracecert.formats.cat.CatSyntax.Unit;
import org.tracecert.formats.cat.CatSyntax.VariantQuestion;
import org.tracecert.formats.cat.CatSyntax.With;
import org.tracecert.formats.text.Token;

/** Parses a cat or bell file. What only concerns herd7's pictures is parsed and left out. */
final class CatParser extends CatFormulaParser {
  private CatParser(Input file) {
    super(file);
  }

  static Unit parse(Input file) {
    return new CatParser(file).unit();
  }

  /** The heading is an architecture, a title, both or neither. */
  private Unit unit() {
    Site site = here();
    String first = tokens.peek().text();
    boolean named = CatTokens.isName(tokens.peek());
    if (named) {
      tokens.next();
    }
    boolean titled =
        tokens.peek().kind() == Token.Kind.QUOTED || (named && CatTokens.isName(tokens.peek()));
    if (titled) {
      tokens.next();
    }
    Unit unit = new Unit(site, named || titled ? first : "", tokens.accept("catdep"), statements());
    tokens.expectEnd("a definition or a test");
    return unit;
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    while (!tokens.atEnd() && !tokens.sees("end", "else", "||")) {
      Statement statement = nested(this::statement);
      if (statement != null) {
        statements.add(statement);
      }
    }
    return statements;
  }

  private @Nullable Statement statement() {
    Site site = here();
    if (tokens.sees("flag", "undefined_unless", "assert")) {
      return check(site, tokens.next().text());
    } else if (tokens.sees("~", "acyclic", "irreflexive", "empty")) {
      return check(site, "");
    } else if (tokens.accept("let")) {
      Let let = new Let(site, definitions(), tokens.accept("when") ? check(here(), "") : null);
      tokens.accept("in");
      return let;
    } else if (tokens.accept("include")) {
      return new Include(here(), quotation("a file's name"));
    } else if (tokens.accept("with")) {
      return new With(site, name(), after("from"));
    } else if (tokens.accept("procedure")) {
      boolean recursive = tokens.accept("rec");
      return new Procedure(site, name(), recursive, parameters(), block("="));
    } else if (tokens.accept("call")) {
      return new Call(site, name(), argument(), optionalName());
    } else if (tokens.accept("forall")) {
      return new ForAll(site, name(), after("in"), block("do"));
    } else if (tokens.accept("if")) {
      VariantQuestion question = variants();
      List<Statement> yes = statements();
      List<Statement> no = tokens.accept("else") ? statements() : List.of();
      return new IfVariant(site, question, yes, closedBy("end", no));
    } else if (tokens.accept("match")) {
      Formula subject = closedBy("with", formula());
      tokens.accept("||");
      return new Switch(site, subject, cases(this::statements));
    } else if (tokens.accept("enum")) {
      String name = closedBy("=", name());
      tokens.accept("||");
      return new Enumeration(site, name, separated("||", this::tag));
    } else if (tokens.accept("instructions")) {
      return new Instructions(site, closedBy("[", name()), listClosedBy("]"));
    } else if (tokens.sees("default")) {
      throw site.error("'default' is not supported: it gives tags to LISA's instructions");
    }
    skipDrawing();
    return null;
  }

  private void skipDrawing() {
    if (!tokens.accept("show", "unshow", "debug")) {
      throw tokens.expected("a definition or a test");
    }
    formula();
    optionalName();
  }

  private List<Statement> block(String open) {
    tokens.expect(open);
    return closedBy("end", statements());
  }

  private Check check(Site site, String role) {
    boolean negated = tokens.accept("~");
    if (!tokens.sees("acyclic", "irreflexive", "empty")) {
      throw tokens.expected("'acyclic', 'irreflexive' or 'empty'");
    }
    return new Check(site, role, negated, tokens.next().text(), formula(), optionalName());
  }

  private String optionalName() {
    return tokens.accept("as") ? name() : "";
  }
}
