package org.tracecert.formats.relations;

import static org.tracecert.formats.relations.RelationSyntax.WORDING;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.text.TextScanner;
import org.tracecert.formats.text.Token;

/** Reads a {@code .rel} file. Declarations may come after their use. */
public final class RelationReader {
  private record Pair(Token keyword, int a, int b, int[] contexts) {}

  /** A name may hold a comma, as {@code f(a,b)} does. */
  static final String COMMA = "; a comma is part of a name, so separate names by white space alone";

  private static final Pattern LIST = Pattern.compile("^[^(\\[{<]*[,;]|[,;]$");

  private final Input input;
  private final Map<String, Integer> letters = new LinkedHashMap<>();
  private final Map<String, Integer> contexts = new LinkedHashMap<>();
  private final List<Pair> pairs = new ArrayList<>();

  /** The pairs that hold in every context. A repeated one must not cost a pass over them all. */
  private final BitSet unconditional = new BitSet();

  private final boolean ofKinds;

  private RelationReader(Input input, boolean ofKinds) {
    this.ofKinds = ofKinds;
    this.input = input;
  }

  public static RelationFile read(Input input) {
    return read(input, false);
  }

  /**
   * Reads a relation whose letters each stand for several actions, and so may pair with themselves.
   */
  public static RelationFile readOfKinds(Input input) {
    return read(input, true);
  }

  private static RelationFile read(Input input, boolean ofKinds) {
    TextScanner in = new TextScanner(input, RelationSyntax.LEXICON);
    List<List<Token>> lines = new ArrayList<>();
    for (List<Token> line = in.nextLine(in::next); !line.isEmpty(); line = in.nextLine(in::next)) {
      lines.add(line);
    }
    return new RelationReader(input, ofKinds).read(lines);
  }

  private RelationFile read(List<List<Token>> lines) {
    lines.forEach(this::declare);
    if (letters.isEmpty()) {
      throw input.error(1, 1, "expected a line that lists the alphabet, such as 'letters a b c'");
    }
    List<String> contextNames =
        contexts.isEmpty() ? List.of("any") : List.copyOf(contexts.keySet());
    int[][] next = new int[contextNames.size()][letters.size()];
    Arrays.stream(next).forEach(row -> Arrays.fill(row, -1));
    int[] everywhere = IntStream.range(0, next.length).toArray();
    for (List<Token> line : lines) {
      String keyword = line.get(0).text();
      if (keyword.equals("next")) {
        next(line, next);
      } else if (keyword.equals("independent") || keyword.equals("commute")) {
        pair(line, everywhere);
      }
    }
    for (int q = 0; q < next.length; q++) {
      for (int a = 0; a < letters.size(); a++) {
        next[q][a] = next[q][a] < 0 ? q : next[q][a];
      }
    }
    warnOfUnreachedContexts(lines, next);
    int[][][] swaps = swaps(next.length);
    OptionalInt oneWay =
        pairs.stream()
            .filter(
                pair ->
                    Arrays.stream(pair.contexts())
                        .anyMatch(q -> Arrays.binarySearch(swaps[q][pair.b()], pair.a()) < 0))
            .mapToInt(pair -> pair.keyword().offset())
            .findFirst();
    return new RelationFile(
        input, new Relation(List.copyOf(letters.keySet()), contextNames, next, swaps), oneWay);
  }

  /** What is said of such a context has no effect. Usually a {@code next} line is missing. */
  private void warnOfUnreachedContexts(List<List<Token>> lines, int[][] next) {
    BitSet reached = new BitSet();
    for (IntArrayList open = IntArrayList.of(0); !open.isEmpty(); ) {
      int context = open.popInt();
      if (!reached.get(context)) {
        reached.set(context);
        Arrays.stream(next[context])
            .filter(target -> !reached.get(target))
            .distinct()
            .forEach(open::add);
      }
    }
    int more = next.length - reached.cardinality() - 1;
    lines.stream()
        .filter(line -> line.get(0).text().equals("contexts"))
        .flatMap(line -> line.stream().skip(1))
        .skip(reached.nextClearBit(0))
        .findFirst()
        .ifPresent(
            name ->
                input.warnAt(
                    name.offset(),
                    "no word leads to the context "
                        + WORDING.describe(name)
                        + (more > 0 ? ", nor to " + more + " more" : "")
                        + "; the first context is the initial one"));
  }

  private int[][][] swaps(int contextCount) {
    List<List<Pair>> inContext = new ArrayList<>();
    IntStream.range(0, contextCount).forEach(q -> inContext.add(new ArrayList<>()));
    pairs.forEach(pair -> Arrays.stream(pair.contexts()).forEach(q -> inContext.get(q).add(pair)));
    return inContext.stream().map(this::table).toArray(int[][][]::new);
  }

  private int[][] table(List<Pair> allowed) {
    BitSet[] row = new BitSet[letters.size()];
    Arrays.setAll(row, a -> new BitSet());
    allowed.forEach(pair -> row[pair.a()].set(pair.b()));
    return Arrays.stream(row).map(set -> set.stream().toArray()).toArray(int[][]::new);
  }

  private void declare(List<Token> line) {
    Token keyword = line.get(0);
    switch (keyword.text()) {
      case "letters" -> declare(line, letters, "letter");
      case "contexts" -> declare(line, contexts, "context");
      case "next", "independent", "commute" -> {}
      default ->
          throw error(
              keyword,
              "expected letters, independent, commute, contexts or next, found "
                  + WORDING.describe(keyword));
    }
  }

  private void declare(List<Token> line, Map<String, Integer> names, String sort) {
    token(line, 1, "a " + sort);
    line.stream()
        .filter(name -> LIST.matcher(name.text()).find())
        .findFirst()
        .ifPresent(
            name ->
                input.warnAt(
                    name.offset(),
                    WORDING.describe(name)
                        + " is read as one "
                        + sort
                        + ", with its punctuation; separate names by white space alone"));
    for (Token name : line.subList(1, line.size())) {
      if (names.putIfAbsent(name.text(), names.size()) != null) {
        throw error(name, "the " + sort + " " + WORDING.describe(name) + " is listed twice");
      }
      if (letters.size() > Relation.MAX_LETTERS) {
        throw error(name, "more than the limit of " + Relation.MAX_LETTERS + " letters");
      }
      if ((long) contexts.size() * letters.size() * letters.size() > Relation.MAX_ENTRIES) {
        throw error(
            name,
            "contexts times letters times letters is past the limit of " + Relation.MAX_ENTRIES);
      }
    }
  }

  private void next(List<Token> line, int[][] next) {
    int from = number(line, 1, contexts, "context");
    int letter = number(line, 2, letters, "letter");
    int to = number(line, 3, contexts, "context");
    if (line.size() > 4) {
      throw error(
          line.get(4), "expected the end of the line, found " + WORDING.describe(line.get(4)));
    }
    if (next[from][letter] >= 0 && next[from][letter] != to) {
      throw error(
          line.get(3), "an earlier line gives this context and letter another next context");
    }
    next[from][letter] = to;
  }

  private void pair(List<Token> line, int[] everywhere) {
    int a = number(line, 1, letters, "letter");
    int b = number(line, 2, letters, "letter");
    if (a == b && !ofKinds) {
      throw error(line.get(2), "a letter cannot be swapped with itself");
    }
    int[] where;
    if (line.size() == 3) {
      where = everywhere;
    } else if (line.get(3).text().equals("in")) {
      where =
          IntStream.range(4, Math.max(5, line.size()))
              .map(i -> number(line, i, contexts, "context"))
              .toArray();
    } else {
      throw error(
          line.get(3),
          "expected 'in' or the end of the line, found "
              + WORDING.describe(line.get(3))
              + "; a line names one pair");
    }
    add(new Pair(line.get(0), a, b, where), line.size() == 3);
    if (line.get(0).text().equals("independent")) {
      add(new Pair(line.get(0), b, a, where), line.size() == 3);
    }
  }

  private void add(Pair pair, boolean inEveryContext) {
    int index = pair.a() * letters.size() + pair.b();
    if (!unconditional.get(index)) {
      unconditional.set(index, inEveryContext);
      pairs.add(pair);
    }
  }

  private int number(List<Token> line, int index, Map<String, Integer> names, String sort) {
    Token name = token(line, index, "a " + sort);
    Integer number = names.get(name.text());
    if (number == null) {
      boolean comma = name.text().contains(",") || names.containsKey(name.text() + ",");
      throw error(
          name,
          WORDING.describe(name) + " is not on a '" + sort + "s' line" + (comma ? COMMA : ""));
    }
    return number;
  }

  private Token token(List<Token> line, int index, String expected) {
    if (index >= line.size()) {
      throw input.errorAt(
          line.get(line.size() - 1).end(),
          "expected "
              + expected
              + ", found the end of the line"
              + (line.get(line.size() - 1).text().contains(",") ? COMMA : ""));
    }
    return line.get(index);
  }

  private InputException error(Token token, String cause) {
    return input.errorAt(token.offset(), cause);
  }
}
