package org.tracecert.questions.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.formats.expressions.Specification;

/**
 * The files of {@code check --against}. The relation, the expression and the word may each have
 * come from the command line, so a part without a file is taken from the certificate.
 */
record ExpressionFiles(
    Specification stated,
    @Nullable Input relation,
    @Nullable Input expression,
    @Nullable Input word)
    implements ExpressionSource {

  /**
   * The relation is the file that ends in {@code .rel}, or the first of a full set. Of the others,
   * the expression comes before the word. One alone is the word if it reads as the certificate's.
   */
  static ExpressionFiles of(Specification stated, boolean hasWord, List<Input> files) {
    boolean table = stated.alphabet() instanceof Alphabet.Table;
    int most = hasWord ? 2 : 1;
    List<Input> others = new ArrayList<>(files);
    Input relation =
        files.stream()
            .filter(file -> table && file.name().matches(".*\\.rel(\\.gz)?"))
            .findFirst()
            .orElse(table && files.size() > most ? files.get(0) : null);
    others.remove(relation);
    if (others.size() > most) {
      throw new InputException(
          "--against takes "
              + (table ? "the .rel file, " : "")
              + "the expression"
              + (hasWord ? " and the word" : "")
              + " for this certificate");
    }
    Input first = others.isEmpty() ? null : others.get(0);
    if (others.size() == 2) {
      return new ExpressionFiles(stated, relation, first, others.get(1));
    }
    ExpressionFiles asWord = new ExpressionFiles(stated, relation, null, first);
    return hasWord && asWord.givesTheWord()
        ? asWord
        : new ExpressionFiles(stated, relation, first, null);
  }

  @Override
  public List<Input> inputs() {
    return Stream.of(expression, word, relation).filter(Objects::nonNull).toList();
  }

  @Override
  public Specification read() {
    Alphabet alphabet = stated.alphabet();
    Input e = Objects.requireNonNullElseGet(expression, this::statedExpression);
    Input w = Objects.requireNonNullElseGet(word, this::statedWord);
    Specification read;
    if (alphabet instanceof Alphabet.Recorded recorded) {
      read = Specification.readRecorded(recorded.relation(), recorded.ignored(), e, w);
    } else if (relation == null) {
      read = Specification.read(((Alphabet.Table) alphabet).relation(), e, w);
    } else {
      read = Specification.read(relation, e, w);
    }
    // Writing and reading may regroup the expression, so the certificate's own stands.
    return expression != null
        ? read
        : new Specification(read.alphabet(), stated.expression(), read.word());
  }

  private Input statedExpression() {
    ExpressionWriter writer = new ExpressionWriter(stated.alphabet(), stated.expression());
    return Input.ofText("the certificate's expression", writer.whole(Integer.MAX_VALUE));
  }

  private Input statedWord() {
    Stream<String> letters = Arrays.stream(stated.word()).mapToObj(stated.alphabet()::name);
    return Input.ofText("the certificate's word", letters.collect(Collectors.joining("\n")));
  }

  /** The parts that no file gives. */
  Optional<String> missing(boolean hasWord) {
    List<String> parts = new ArrayList<>();
    if (relation == null && stated.alphabet() instanceof Alphabet.Table) {
      parts.add("the relation");
    }
    if (expression == null) {
      parts.add("the expression");
    }
    if (word == null && hasWord) {
      parts.add("the word");
    }
    String all = String.join(" and ", parts);
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(parts.size() > 1 ? "each of " + all : all);
  }

  private boolean givesTheWord() {
    try {
      return word != null
          && !word.name().endsWith(".expr")
          && Arrays.equals(read().word(), stated.word());
    } catch (InputException e) {
      return false;
    }
  }
}
