package org.tracecert.formats.litmus;

import java.util.Set;
import org.tracecert.certificates.litmus.LitmusProblem.Condition;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.formats.text.TextScanner;

/**
 * What follows a test's code.
 *
 * @param filter which executions count
 * @param quantifier what is asked of the condition
 * @param condition the places that make up a state, and the proposition about them
 */
record FinalPart(Condition filter, Quantifier quantifier, Condition condition) {

  private static final Set<String> KEYWORDS =
      Set.of("exists", "forall", "locations", "filter", "final", "observed", "Observed");

  /** Whether the text ends, or a word that begins this part comes next. */
  static boolean comesNext(TextScanner in) {
    if ("eflOo".indexOf(in.peek()) >= 0) {
      for (String keyword : KEYWORDS) {
        if (in.seesWord(keyword)) {
          return !LitmusSyntax.seesPrefix(in);
        }
      }
    }
    return atEnd(in) || in.peek() == '~';
  }

  /** In old tests the part may begin with a bare proposition, where a row would begin. */
  static boolean startsWithSymbol(TextScanner in) {
    return in.peek() == '(';
  }

  /**
   * Reads the rest of the test.
   *
   * @param shown reads the places of a state
   * @param filtering reads the filter, whose places are its own
   */
  static FinalPart read(TextScanner in, ConditionReader shown, ConditionReader filtering) {
    if (in.acceptWord("locations")) {
      shown.readLocations();
    }
    Condition filter = in.acceptWord("filter") ? filtering.read() : ConditionReader.TRUE;
    FinalPart part;
    if (atEnd(in)) {
      Condition always = shown.finish(ConditionReader.TRUE.proposition());
      part = new FinalPart(filter, Quantifier.FORALL, always);
    } else if (in.acceptWord("Observed") || in.acceptWord("observed")) {
      part = new FinalPart(filter, Quantifier.EXISTS, shown.readObservedStates());
    } else {
      part = new FinalPart(filter, readQuantifier(in), shown.read());
    }
    readEnd(in);
    return part;
  }

  private static Quantifier readQuantifier(TextScanner in) {
    if (in.acceptWord("forall")) {
      return Quantifier.FORALL;
    }
    boolean negated = in.accept('~') || in.acceptWord("not");
    if (in.acceptWord("exists") || (!negated && (in.acceptWord("final") || in.peek() == '('))) {
      return negated ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
    }
    throw in.expected("exists, ~exists or forall");
  }

  /** Old tests end with what other models should answer, and with directions for pictures. */
  private static void readEnd(TextScanner in) {
    in.accept(';');
    if (in.acceptWord("with")) {
      while (LitmusSyntax.seesPrefix(in)) {
        in.word("a model");
        in.expect(':');
        readQuantifier(in);
        in.accept(';');
      }
    }
    while (in.sees("<<")) {
      int close = in.offset() + 2;
      while (in.charAt(close) != '>' || in.charAt(close + 1) != '>') {
        if (in.charAt(close++) == 0) {
          throw in.error(in.offset(), "this << has no >>");
        }
      }
      in.moveTo(close + 2);
    }
    if (!in.atEnd()) {
      throw in.expected("the end of the test");
    }
  }

  static boolean atEnd(TextScanner in) {
    return in.atEnd() || in.sees("<<");
  }
}
