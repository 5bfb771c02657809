package org.tracecert.assistants;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.judges.Unstatable;

/** An export writes a relation's table and its words in the user's names, with spaces between. */
public final class TableNames {
  private TableNames() {}

  /** A name that is listed twice or has a space could be read back as another. */
  public static void requireDistinct(Relation table) {
    for (List<String> names : List.of(table.letters(), table.contexts())) {
      Unstatable.unless(
          Set.copyOf(names).size() == names.size()
              && names.stream().noneMatch(name -> name.contains(" ")),
          "a letter or a context is listed twice, or has a space");
    }
  }

  public static void requireWord(Relation table, List<String> word) {
    Unstatable.unless(
        Set.copyOf(table.letters()).containsAll(word), "a letter is not in the alphabet");
  }

  /** The letters or the contexts that have these numbers. */
  public static List<String> of(int[] numbers, List<String> names) {
    Unstatable.unless(
        Arrays.stream(numbers).allMatch(number -> number >= 0 && number < names.size()),
        "the table has a number that is no letter or no context");
    return Arrays.stream(numbers).mapToObj(names::get).toList();
  }
}
