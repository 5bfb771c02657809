package org.tracecert.kernel.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.kernel.traces.Automata.letters;
import static org.tracecert.kernel.traces.Automata.text;
import static org.tracecert.kernel.traces.Automata.word;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.tracecert.kernel.traces.AdjacentSwaps.Blocked;

class InsertionFormsTest {
  private static final ContextAutomaton FIXED = Automata.of(new int[1][4], "ab ad bd cd");

  /** A store buffer: c and d are independent between a write a and its commit b. */
  private static final ContextAutomaton BUFFER =
      Automata.of(new int[][] {{1, 0, 0, 0}, {1, 0, 1, 1}}, "ad bc", "ad bc cd");

  @Test
  void aFoataFormHasSortedSteps() {
    Normalized form = InsertionForms.foata(FIXED, word("bdac"));
    assertThat(form.order()).containsExactly(2, 0, 1, 3);
    assertThat(form.steps()).containsExactly(3, 1);
    assertThat(InsertionForms.foata(BUFFER, word("cd")).steps()).containsExactly(1, 1);
    assertThat(text(letters(InsertionForms.foata(BUFFER, word("acd")), word("acd"))))
        .isEqualTo("adc");
  }

  @Test
  void equivalentWordsHaveOneFormAndTheLexicographicOneIsTheLeast() {
    Random random = new Random(5);
    for (int round = 0; round < 120; round++) {
      ContextAutomaton relation = round % 4 == 0 ? FIXED : BUFFER;
      List<Integer> given = random.ints(round % 7, 0, 4).boxed().toList();
      TreeSet<String> equivalents = equivalents(relation, text(given));
      String foata = text(letters(InsertionForms.foata(relation, given), given));
      assertThat(equivalents).contains(foata);
      for (String other : equivalents) {
        List<Integer> word = word(other);
        assertThat(text(letters(InsertionForms.lex(relation, word), word)))
            .isEqualTo(equivalents.first());
        Normalized form = InsertionForms.foata(relation, word);
        assertThat(text(letters(form, word))).isEqualTo(foata);
        assertThat(AdjacentSwaps.firstBlocked(relation, word, form.order())).isEmpty();
      }
    }
  }

  @Test
  void aBlockedLetterNamesItsObstacleAndContext() {
    assertThat(AdjacentSwaps.firstBlocked(BUFFER, word("abcd"), new int[] {0, 1, 3, 2}))
        .contains(new Blocked<>(2, 3, 0));
    assertThat(AdjacentSwaps.firstBlocked(BUFFER, word("acbd"), new int[] {3, 0, 1, 2}))
        .contains(new Blocked<>(2, 3, 1));
  }

  @Test
  void onlyALetterThatPassesAnotherMoves() {
    RewriteSequence rewrite = new Normalized(new int[] {2, 0, 1, 3, 6, 5, 4}, new int[0]).rewrite();
    assertThat(rewrite.events()).containsExactly(2, 6, 5);
    assertThat(rewrite.to()).containsExactly(0, 4, 5);
    assertThat(RewriteSequence.into(new int[] {0, 1}).to()).isEmpty();
  }

  /** By the definition: every word that swaps of adjacent independent letters reach. */
  private static TreeSet<String> equivalents(ContextAutomaton relation, String start) {
    TreeSet<String> seen = new TreeSet<>(Set.of(start));
    for (Deque<String> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      List<Integer> word = word(open.pop());
      int context = 0;
      for (int i = 0; i + 1 < word.size(); i++) {
        List<Integer> swapped = new ArrayList<>(word);
        Collections.swap(swapped, i, i + 1);
        if (relation.independent(context, word.get(i), word.get(i + 1))
            && seen.add(text(swapped))) {
          open.add(text(swapped));
        }
        context = relation.after(context, word.get(i));
      }
    }
    return seen;
  }
}
