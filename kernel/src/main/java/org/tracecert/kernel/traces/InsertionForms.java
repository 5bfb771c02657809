package org.tracecert.kernel.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Normalisation by insertion, for a relation that is consistent and coherent. Each letter slides
 * left as far as it can, so the time is the length times the distance slid.
 */
public final class InsertionForms {
  private InsertionForms() {}

  /** Section 4.3.2: each letter joins the earliest step that it can reach from the right. */
  public static <C, L> Normalized foata(Independence<C, L> relation, List<L> word) {
    List<List<Integer>> steps = new ArrayList<>();
    List<C> contexts = new ArrayList<>(List.of(relation.start()));
    for (int event = 0; event < word.size(); event++) {
      L a = word.get(event);
      int at = steps.size();
      while (at > 0
          && independent(relation, contexts.get(at - 1), letters(word, steps.get(at - 1)), a)) {
        at--;
      }
      if (at == steps.size()) {
        steps.add(new ArrayList<>());
      }
      steps.get(at).add(event);
      steps.get(at).sort(Comparator.comparing(word::get, relation));
      contexts.subList(at + 1, contexts.size()).clear();
      for (int s = at; s < steps.size(); s++) {
        contexts.add(relation.afterAll(contexts.get(s), letters(word, steps.get(s))));
      }
    }
    return new Normalized(
        steps.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray(),
        steps.stream().mapToInt(List::size).toArray());
  }

  /** Section 4.4.2: each letter goes before the leftmost greater letter that it can reach. */
  public static <C, L> Normalized lex(Independence<C, L> relation, List<L> word) {
    List<Integer> form = new ArrayList<>();
    List<C> contexts = new ArrayList<>(List.of(relation.start()));
    for (int event = 0; event < word.size(); event++) {
      L a = word.get(event);
      int at = form.size();
      for (int p = at - 1;
          p >= 0 && relation.independent(contexts.get(p), word.get(form.get(p)), a);
          p--) {
        if (relation.compare(a, word.get(form.get(p))) < 0) {
          at = p;
        }
      }
      form.add(at, event);
      contexts.subList(at + 1, contexts.size()).clear();
      for (int p = at; p < form.size(); p++) {
        contexts.add(relation.after(contexts.get(p), word.get(form.get(p))));
      }
    }
    return new Normalized(form.stream().mapToInt(Integer::intValue).toArray(), new int[0]);
  }

  private static <C, L> boolean independent(
      Independence<C, L> relation, C context, List<L> step, L a) {
    return step.stream().allMatch(b -> relation.independent(context, b, a));
  }

  private static <L> List<L> letters(List<L> word, List<Integer> events) {
    return events.stream().map(word::get).toList();
  }
}
