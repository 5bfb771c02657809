package org.tracecert.formats.cat;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** The syntax of the cat language (Alglave, Cousot and Maranget), as herd7 has it. */
final class CatSyntax {
  /** The pattern that binds nothing, and the case of a match that takes every tag. */
  static final String ANY = "_";

  private CatSyntax() {}

  /** A place in a file. */
  record Site(Input file, int offset) {
    InputException error(String cause) {
      return file.errorAt(offset, cause);
    }
  }

  /**
   * A file.
   *
   * @param architecture the first word of its heading, or the empty text
   * @param catdep whether it asks for register events, to work out dependencies by itself
   */
  record Unit(Site site, String architecture, boolean catdep, List<Statement> statements) {}

  enum Operator {
    EMPTY_RELATION("0"),
    UNIVERSE("_"),
    UNION("|"),
    INSERTION("++"),
    SEQUENCE(";"),
    DIFFERENCE("\\"),
    INTERSECTION("&"),
    PRODUCT("*"),
    COMPLEMENT("~"),
    PLUS("+"),
    STAR("*"),
    OPTION("?"),
    INVERSE("^-1"),
    IDENTITY("[ ]"),
    SET("{ }"),
    TUPLE(","),
    /** The function {@code cross} of herd7's library. */
    CROSS("cross");

    final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }
  }

  sealed interface Formula {
    Site site();
  }

  record Name(Site site, String name) implements Formula {}

  record TagName(Site site, String tag) implements Formula {}

  record Operation(Site site, Operator operator, List<Formula> operands) implements Formula {}

  record Application(Site site, Formula function, Formula argument) implements Formula {}

  record Lambda(Site site, List<String> parameters, Formula body) implements Formula {}

  record LetIn(Site site, Definitions definitions, Formula body) implements Formula {}

  record Attempt(Site site, Formula first, Formula fallback) implements Formula {}

  record Conditional(Site site, Question question, Formula yes, Formula no) implements Formula {}

  record TagMatch(Site site, Formula subject, Map<String, Formula> cases) implements Formula {}

  /** {@code match subject with {} -> ifEmpty || member ++ rest -> otherwise end}. */
  record SetMatch(
      Site site, Formula subject, Formula ifEmpty, String member, String rest, Formula otherwise)
      implements Formula {}

  record Binding(Site site, List<String> pattern, Formula value) {}

  record Definitions(boolean recursive, List<Binding> bindings) {}

  /** What an {@code if} asks. */
  sealed interface Question {}

  /** The relation is {@code =}, {@code subset} or {@code in}. */
  record Comparison(Formula left, String relation, Formula right) implements Question {}

  sealed interface VariantQuestion extends Question {}

  record VariantIsSet(String variant) implements VariantQuestion {}

  record VariantNegation(VariantQuestion operand) implements VariantQuestion {}

  record VariantJunction(boolean all, List<VariantQuestion> operands) implements VariantQuestion {}

  sealed interface Statement {
    Site site();
  }

  record Let(Site site, Definitions definitions, @Nullable Check when) implements Statement {}

  /**
   * A test, such as {@code flag ~empty r as name}.
   *
   * @param role {@code flag}, {@code undefined_unless}, {@code assert}, or the empty text
   * @param property {@code acyclic}, {@code irreflexive} or {@code empty}
   * @param name the empty text if it has none
   */
  record Check(
      Site site, String role, boolean negated, String property, Formula subject, String name)
      implements Statement {}

  record Include(Site site, String file) implements Statement {}

  record Procedure(
      Site site, String name, boolean recursive, List<String> parameters, List<Statement> body)
      implements Statement {}

  record Call(Site site, String procedure, Formula argument, String name) implements Statement {}

  record ForAll(Site site, String name, Formula set, List<Statement> body) implements Statement {}

  record With(Site site, String name, Formula set) implements Statement {}

  record IfVariant(Site site, VariantQuestion question, List<Statement> yes, List<Statement> no)
      implements Statement {}

  record Switch(Site site, Formula subject, Map<String, List<Statement>> cases)
      implements Statement {}

  record Enumeration(Site site, String name, List<String> tags) implements Statement {}

  /** In a bell file: the tags that instructions of a kind may carry. */
  record Instructions(Site site, String kind, List<Formula> tags) implements Statement {}
}
