package org.tracecert.certificates.equivalence.check;

import static org.tracecert.certificates.check.Rules.reject;
import static org.tracecert.certificates.check.Rules.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tracecert.certificates.equivalence.Relation;

/** A {@link Relation} that has been found well formed. */
public final class RelationTable {
  private static final Pattern NAME = Pattern.compile("[^#\\p{javaWhitespace}\\p{Z}]+");

  private final Relation relation;
  private final Map<String, Integer> numbers = new HashMap<>();

  /** {@code overtakers[q][a]} holds each b for which ab may become ba in context q. */
  private final BitSet[][] overtakers;

  public RelationTable(Relation relation) {
    this.relation = relation;
    int letters = letters();
    int contexts = contexts();
    require(
        letters <= Relation.MAX_LETTERS
            && (long) contexts * letters * letters <= Relation.MAX_ENTRIES,
        "relation-size",
        "the relation is larger than the format allows");
    require(
        contexts > 0 && relation.next().length == contexts && relation.swaps().length == contexts,
        "relation-shape",
        "the tables need one row for each context, and there must be one");
    relation.letters().forEach(letter -> numbers.put(letter, numbers.size()));
    require(
        numbers.size() == letters && new HashSet<>(relation.contexts()).size() == contexts,
        "relation-names",
        "a letter or a context is listed twice");
    overtakers = new BitSet[contexts][];
    Arrays.setAll(overtakers, this::row);
  }

  private BitSet[] row(int q) {
    require(
        relation.next()[q].length == letters() && relation.swaps()[q].length == letters(),
        "relation-shape",
        "row %d needs one entry for each letter",
        q);
    BitSet[] row = new BitSet[letters()];
    for (int a = 0; a < letters(); a++) {
      require(
          next(q, a) >= 0 && next(q, a) < contexts(),
          "relation-range",
          "next[%d][%d] is no context",
          q,
          a);
      row[a] = new BitSet();
      for (int b : relation.swaps()[q][a]) {
        require(
            b >= row[a].length() && b < letters(),
            "relation-range",
            "swaps[%d][%d] is no increasing list of letters",
            q,
            a);
        row[a].set(b);
      }
      require(!row[a].get(a), "relation-irreflexive", "%s is independent of itself", letter(a));
    }
    return row;
  }

  /** The table of an independence relation, which has to be symmetric. */
  public static RelationTable symmetric(Relation relation) {
    RelationTable table = new RelationTable(relation);
    require(
        table.letters() > 0
            && Stream.concat(relation.letters().stream(), relation.contexts().stream())
                .allMatch(NAME.asMatchPredicate()),
        "relation-names",
        "there is no letter, or a name is empty or has white space or #");
    for (int q = 0; q < table.contexts(); q++) {
      for (int a = 0; a < table.letters(); a++) {
        for (int b : relation.swaps()[q][a]) {
          require(
              table.maySwap(q, b, a),
              "relation-symmetric",
              "%s and %s commute one way only",
              table.letter(a),
              table.letter(b));
        }
      }
    }
    return table;
  }

  public int letters() {
    return relation.letters().size();
  }

  public int contexts() {
    return relation.contexts().size();
  }

  public String letter(int a) {
    return relation.letters().get(a);
  }

  public int next(int q, int a) {
    return relation.next()[q][a];
  }

  /** Whether ab may become ba in context q. */
  public boolean maySwap(int q, int a, int b) {
    return overtakers[q][a].get(b);
  }

  /** The caller must not change the set. */
  BitSet overtakers(int q, int a) {
    return overtakers[q][a];
  }

  /** The word's letters as numbers. */
  public int[] numbered(List<String> word) {
    int[] numbered = new int[word.size()];
    int at = 0;
    for (String letter : word) {
      Integer number = numbers.get(letter);
      if (number == null) {
        throw reject("alphabet", "%s is not in the alphabet", letter);
      }
      numbered[at++] = number;
    }
    return numbered;
  }
}
