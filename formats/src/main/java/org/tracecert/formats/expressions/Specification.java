package org.tracecert.formats.expressions;

import static org.tracecert.formats.expressions.ExpressionSyntax.WORDING;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Ignored;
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
    Relation relation = RelationReader.read(relationFile).relation();
    if (relation.contexts().size() > 1) {
      throw relationFile.errorAt(
          contextsLine(relationFile),
          "this relation depends on the context, and an expression needs a fixed one");
    }
    return read(relation, expression, word);
  }

  public static Specification read(Relation relation, Input expression, Input word) {
    Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    relation.letters().forEach(letter -> numbers.put(letter, numbers.size()));
    List<Node> nodes =
        ExpressionReader.read(
            expression,
            ExpressionSyntax.tokens(expression),
            token -> number(token, numbers, expression));
    int[] letters =
        WordFile.read(word, relation.letters()).word().stream().mapToInt(numbers::getInt).toArray();
    return new Specification(new Alphabet.Table(relation), nodes, letters);
  }

  /** Reads an expression over events, and a recorded execution, under the relation memory. */
  public static Specification readRecorded(Ignored ignored, Input expression, Input execution) {
    return new EventLetters(ignored, expression).read(execution);
  }

  /** Those of 0 and 1 that the expression has as constants and the alphabet as letters. */
  public List<String> constantsThatAreLetters() {
    List<String> letters =
        alphabet instanceof Alphabet.Table table ? table.relation().letters() : List.of();
    return expression.stream()
        .map(Node::op)
        .filter(op -> op.arity() == 0)
        .distinct()
        .map(op -> op == Node.Operator.ZERO ? "0" : "1")
        .filter(letters::contains)
        .toList();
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
