package org.tracecert.formats.expressions;

import static org.tracecert.formats.expressions.ExpressionSyntax.WORDING;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.formats.text.Misspellings;
import org.tracecert.formats.text.Token;

/** Makes an alphabet of the events in an expression and in a recorded execution. */
final class EventLetters {
  private static final Pattern COMMIT = Pattern.compile("^([^|]*\\|\\s*)commit(?=\\s*\\()");

  private final LogRelation relation;
  private final Ignored ignored;
  private final Input expression;
  private final Log.Builder events = new Log.Builder();
  private final Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();

  EventLetters(LogRelation relation, Ignored ignored, Input expression) {
    this.relation = relation;
    this.ignored = ignored;
    this.expression = expression;
  }

  Specification read(Input execution) {
    List<Token> tokens = ExpressionSyntax.tokens(expression);
    Map<String, Token> distinct = new LinkedHashMap<>();
    for (Token token : tokens) {
      if (ExpressionSyntax.isLetter(token)) {
        distinct.putIfAbsent(token.text(), token);
      }
      if (distinct.size() > Relation.MAX_LETTERS) {
        throw expression.errorAt(
            token.offset(), "more than the limit of " + Relation.MAX_LETTERS + " different events");
      }
    }
    distinct.values().forEach(this::requireEvent);
    Log word = word(execution);
    Log named = named(distinct.values(), word);
    Object2IntMap<String> spellings = new Object2IntOpenHashMap<>();
    distinct.keySet().forEach(text -> spellings.put(text, number(named, spellings.size())));
    List<Node> nodes =
        ExpressionReader.read(expression, tokens, token -> spellings.getInt(token.text()), tso());
    int mentioned = numbers.size();
    int[] letters = IntStream.range(0, word.size()).map(event -> number(word, event)).toArray();
    warnOfNearMiss(List.copyOf(distinct.values()), named, word, letters, mentioned);
    Alphabet alphabet =
        tso()
            ? new Alphabet.Tso(ignored, events.build())
            : new Alphabet.Memory(ignored, events.build());
    return new Specification(alphabet, nodes, letters);
  }

  private boolean tso() {
    return relation == LogRelation.TSO;
  }

  /**
   * The expression's events, read as one log. What {@code fork(9)} means depends on which threads
   * there are, so an event of each of the word's threads follows them.
   */
  private Log named(Collection<Token> letters, Log word) {
    Stream<String> threads =
        IntStream.range(0, word.size())
            .map(word::thread)
            .distinct()
            .mapToObj(thread -> word.names().get(thread) + "|begin|0");
    return log(Stream.concat(letters.stream().map(this::line), threads).toList());
  }

  /**
   * An event that the expression lacks makes the word a non-member. That is a likely slip if the
   * expression has an event which the word lacks, and which is almost the same.
   *
   * @param mentioned the letters below this are the expression's
   */
  private void warnOfNearMiss(
      List<Token> tokens, Log named, Log word, int[] letters, int mentioned) {
    int stray =
        IntStream.range(0, letters.length)
            .filter(i -> letters[i] >= mentioned)
            .findFirst()
            .orElse(-1);
    if (stray < 0) {
      return;
    }
    BitSet inWord = new BitSet();
    Arrays.stream(letters).forEach(inWord::set);
    for (int event = 0; event < tokens.size(); event++) {
      Optional<String> difference =
          inWord.get(numbers.getInt(named.text(event)))
              ? Optional.empty()
              : difference(named, event, word, stray);
      if (difference.isPresent()) {
        expression.warnAt(
            tokens.get(event).offset(),
            "the word does not have this event, but its event "
                + (stray + 1)
                + " is "
                + word.text(stray)
                + ", which differs only in "
                + difference.get());
        return;
      }
    }
  }

  private static Optional<String> difference(Log one, int event, Log other, int otherEvent) {
    List<String> names =
        List.of(one.names().get(one.thread(event)), one.names().get(one.operand(event)));
    List<String> others =
        List.of(
            other.names().get(other.thread(otherEvent)),
            other.names().get(other.operand(otherEvent)));
    if (one.op(event) != other.op(otherEvent)) {
      return Optional.empty();
    }
    if (names.equals(others)) {
      return Optional.of(
          one.location(event).equals(other.location(otherEvent))
              ? "its value; see --ignore-values"
              : "its location; see --ignore-locations");
    }
    boolean alike =
        IntStream.range(0, names.size())
            .allMatch(
                i ->
                    names.get(i).equals(others.get(i))
                        || new Misspellings(List.of(names.get(i))).like(others.get(i)).isPresent());
    return alike ? Optional.of("the spelling of a name") : Optional.empty();
  }

  private Log word(Input execution) {

    LogFile file = LogFile.read(execution, relation, ignored);
    LogFile.warnOfUnusedPatterns(List.of(file));
    return file.log();
  }

  private void requireEvent(Token token) {
    String expected =
        "expected an event thread|op(operand)|location, found " + WORDING.describe(token);
    Log alone;
    try {
      alone = log(List.of(line(token)));
    } catch (InputException e) {
      String hint =
          StringUtils.countMatches(token.text(), '|') == 1 && !ignored.locations()
              ? "; --ignore-locations lets an event go without its location"
              : token.text().contains("|") ? "" : "; other letters need --relation FILE.rel";
      boolean commit = !tso() && COMMIT.matcher(token.text()).find();
      throw expression.errorAt(
          token.offset(), commit ? "commit is an op of --relation tso" : expected + hint);
    }
    if (alone.size() != 1 || token.text().contains("#")) {
      throw expression.errorAt(token.offset(), expected);
    }
    if (ignored.ops().contains(alone.op(0))) {
      throw expression.errorAt(
          token.offset(), WORDING.describe(token) + " has an op that is ignored");
    }
    String operand = alone.names().get(alone.operand(0));
    if (ignored.patterns(alone.op(0).operandSort()).stream()
        .anyMatch(pattern -> Ignored.matches(pattern, operand))) {
      throw expression.errorAt(
          token.offset(), WORDING.describe(token) + " has an operand that is ignored");
    }
  }

  private String line(Token token) {
    boolean bare = ignored.locations() && StringUtils.countMatches(token.text(), '|') == 1;
    return bare ? token.text() + "|0" : token.text();
  }

  /** The letters are no execution, so a commit need not follow its write: it is read as one. */
  private Log log(List<String> lines) {
    Ignored locations = new Ignored(ignored.locations(), List.of(), ignored.values(), null, null);
    String text =
        lines.stream()
            .map(line -> tso() ? COMMIT.matcher(line).replaceFirst("$1w") : line)
            .collect(Collectors.joining("\n"));
    Log read =
        LogFile.read(Input.ofText(expression.name(), text), LogRelation.MEMORY, locations).log();
    Log.Builder restored = new Log.Builder();
    for (int event = 0; event < read.size(); event++) {
      boolean commit = event < lines.size() && COMMIT.matcher(lines.get(event)).find();
      copy(read, event, commit ? Op.COMMIT : read.op(event), restored);
    }
    return restored.build();
  }

  private static void copy(Log log, int event, Op op, Log.Builder to) {
    to.add(
        to.name(log.names().get(log.thread(event))),
        op,
        to.name(log.names().get(log.operand(event))),
        to.code(log.location(event)),
        log.hasValue(event) ? to.code(log.value(event)) : Log.NO_VALUE);
  }

  private int number(Log log, int event) {
    String text = log.text(event);
    if (!numbers.containsKey(text)) {

      copy(log, event, log.op(event), events);
      numbers.put(text, numbers.size());
    }
    return numbers.getInt(text);
  }
}
