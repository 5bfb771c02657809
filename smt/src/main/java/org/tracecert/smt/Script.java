package org.tracecert.smt;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;

/**
 * A standard SMT-LIB 2 script that asks for a counterexample, so {@code unsat} confirms the claim.
 * Symbols are ours alone: users' names appear only in comments.
 */
public final class Script {
  public static final String BOOL = "Bool";
  public static final String INT = "Int";

  /** Past this many characters, Z3 needs gigabytes just to read a script. */
  private static final int LONGEST = 64 << 20;

  private static final Pattern SYMBOL = Pattern.compile("[A-Za-z_][A-Za-z0-9_.-]*");

  /** A parameter of a defined function. */
  public record Parameter(String name, String sort) {}

  private final String logic;
  private final Scope scope;
  private final StringBuilder body = new StringBuilder();
  private final Set<String> symbols = new HashSet<>();

  /** A counterexample in which the symbol holds may be none, for this reason. */
  record Doubt(String symbol, String reason) {}

  private @Nullable Doubt doubt;

  /** Starts a script in a standard logic such as {@code QF_LIA} or {@code QF_BV}. */
  public Script(String logic, Scope scope) {
    this.logic = logic;
    this.scope = scope;
  }

  /** What a certificate that states no claim becomes: every solver answers {@code sat}. */
  public static Script unprovable(String reason) {
    return new Script("QF_UF", Scope.whole("this malformed certificate states a claim"))
        .comment(reason);
  }

  public static String bitVector(int width) {
    return "(_ BitVec " + width + ")";
  }

  /** Lets a timeout end the encoding. A long loop that adds no line calls this. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  public Scope scope() {
    return scope;
  }

  String logic() {
    return logic;
  }

  /** Any text is safe here. */
  public Script comment(String text) {
    return line(asComment(text));
  }

  /** Declares a constant, and returns its name. */
  public String declare(String name, String sort) {
    return declare(name, List.of(), sort);
  }

  /** Declares an uninterpreted function, and returns its name. */
  public String declare(String name, List<String> argumentSorts, String sort) {
    line(
        "(declare-fun " + fresh(name) + " (" + String.join(" ", argumentSorts) + ") " + sort + ")");
    return name;
  }

  /** Declares a datatype. Each constructor is written as in {@code (cons (head Int))}. */
  public Script datatype(String name, List<String> constructors) {
    return line("(declare-datatype " + fresh(name) + " (" + String.join(" ", constructors) + "))");
  }

  /** Names a term, and returns the name. */
  public String define(String name, String sort, String term) {
    return define(name, List.of(), sort, term);
  }

  /** Defines a function, and returns its name. */
  public String define(String name, List<Parameter> parameters, String sort, String term) {
    String list =
        parameters.stream()
            .map(parameter -> Terms.apply(parameter.name(), parameter.sort()))
            .collect(Collectors.joining(" "));
    line("(define-fun " + fresh(name) + " (" + list + ") " + sort + " " + term + ")");
    return name;
  }

  /** Asserts the term. */
  public Script require(String term) {
    return line("(assert " + term + ")");
  }

  /**
   * Notes that the script is loose where this term holds: {@code unsat} still confirms the claim,
   * but such a model does not refute it.
   */
  public Script inconclusiveIf(String term, String reason) {
    if (!term.equals(Terms.FALSE)) {
      comment("A model in which inconclusive holds does not refute the claim: " + reason + ".");
      doubt = new Doubt(declare("inconclusive", BOOL), reason);
      require(Terms.equal(doubt.symbol(), term));
    }
    return this;
  }

  @Nullable Doubt doubt() {
    return doubt;
  }

  /** The whole script, with its one {@code check-sat}. */
  public String text() {
    return asComment("The answer unsat confirms " + scope.words() + ".")
        + "\n(set-info :smt-lib-version 2.6)\n(set-logic "
        + logic
        + ")\n"
        + body
        + "(check-sat)\n";
  }

  private String fresh(String name) {
    if (!SYMBOL.matcher(name).matches() || !symbols.add(name)) {
      throw new IllegalArgumentException("not a fresh, plain symbol: " + name);
    }
    return name;
  }

  private Script line(String text) {
    stopIfInterrupted();
    if (body.length() + (long) text.length() > LONGEST) {
      throw new NoOpinion(
          "Z3 takes a script of at most " + (LONGEST >> 20) + " MiB, and this one is longer");
    }
    body.append(text).append('\n');
    return this;
  }

  /** Brackets are spelled out too, so that not even a search of the text finds a command here. */
  private static String asComment(String text) {
    StringBuilder comment = new StringBuilder("; ");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '(' || c == ')') {
        comment.append(c == '(' ? '[' : ']');
      } else if (c < ' ' || c > '~') {
        comment.append(String.format("\\u%04x", (int) c));
      } else {
        comment.append(c);
      }
    }
    return comment.toString();
  }
}
