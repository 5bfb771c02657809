package org.tracecert.formats.expressions;

import static org.tracecert.formats.expressions.ExpressionSyntax.WORDING;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.formats.Input;
import org.tracecert.formats.relations.RelationReader;
import org.tracecert.formats.relations.WordFile;
import org.tracecert.formats.text.Token;

/** An expression and a word over one alphabet: what each question about expressions starts from. */
public record Specification(Alphabet alphabet, List<Node> expression, int[] word) {

  /** Reads letters of a {@code .rel} file. A question without a word passes an empty input. */
  public static Specification read(Input relationFile, Input expression, Input word) {
    return read(RelationReader.read(relationFile).relation(), expression, word);
  }

  /** As {@link #read}, for a question that takes no relation with contexts. */
  public static Specification readFixed(Input relationFile, Input expression, Input word) {
    Relation relation = RelationReader.read(relationFile).relation();
    if (relation.contexts().size() > 1) {
      throw relationFile.errorAt(
          contextsLine(relationFile),
          "this relation depends on the context, and only member takes such a one; derive and automaton need a fixed relation");
    }
    return read(relation, expression, word);
  }

  public static Specification read(Relation relation, Input expression, Input word) {
    Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    relation.letters().forEach(letter -> numbers.put(letter, numbers.size()));
    List<Token> tokens = ExpressionSyntax.tokens(expression);
    List<Node> nodes =
        ExpressionReader.read(
            expression,
            tokens,
            token -> number(token, numbers, expression),
            relation.contexts().size() > 1);
    // Over the letters 0 and 1, (0 + 1)* is seldom meant as the empty word alone.
    for (Token token : tokens) {
      if ((token.is("0") || token.is("1")) && numbers.containsKey(token.text())) {
        expression.warnAt(
            token.offset(),
            "%s is read as the constant; write \"%<s\" for the letter".formatted(token.text()));
      }
    }
    int[] letters =
        WordFile.read(quietIfEmpty(word), relation.letters()).word().stream()
            .mapToInt(numbers::getInt)
            .toArray();
    return new Specification(new Alphabet.Table(relation), nodes, letters);
  }

  /** Reads an expression over events, and a recorded execution, under a built-in relation. */
  public static Specification readRecorded(
      LogRelation relation, Ignored ignored, Input expression, Input execution) {
    return new EventLetters(relation, ignored, expression).read(quietIfEmpty(execution));
  }

  public MembershipCertificate.Problem membership() {
    return new MembershipCertificate.Problem(alphabet, expression, word);
  }

  public DerivativesCertificate.Problem derivatives(
      DerivativesCertificate.Style style, @Nullable Integer rank) {
    return new DerivativesCertificate.Problem(alphabet, expression, word, style, rank);
  }

  public AutomatonCertificate.Problem automaton(@Nullable Integer rank) {
    return new AutomatonCertificate.Problem(alphabet, expression, rank);
  }

  /**
   * An empty file may be a failed recording, and its reader warns of it. An empty text is the empty
   * word, so it is read from a copy, whose warnings nobody sees.
   */
  private static Input quietIfEmpty(Input word) {
    if (word.path().isPresent() || word.argument().equals("-")) {
      return word;
    }
    try (InputStream in = word.open()) {
      return in.read() < 0 ? Input.ofText(word.name(), "") : word;
    } catch (IOException e) {
      throw word.unreadable(1, e);
    }
  }

  private static int number(Token token, Object2IntMap<String> numbers, Input input) {
    if (numbers.containsKey(token.text())) {
      return numbers.getInt(token.text());
    }
    String hint =
        token.text().matches("[^|]+\\|[^|()]+")
            ? "; expected '||' for parallel composition or '+' for choice"
            : WordFile.spacingHint(token.text(), numbers.keySet());
    throw input.errorAt(
        token.offset(), WORDING.describe(token) + " is not in the relation's alphabet" + hint);
  }

  private static int contextsLine(Input input) {
    Matcher line = Pattern.compile("(?m)^[ \\t]*(contexts)\\s").matcher(input.text());
    return line.find() ? line.start(1) : 0;
  }
}
