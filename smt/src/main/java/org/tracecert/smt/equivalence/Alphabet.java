package org.tracecert.smt.equivalence;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * A relation, as functions of a script. An event is a list of terms, one for each of its fields,
 * and the first {@link #letterFields} of them make its letter.
 */
interface Alphabet {
  Script script();

  Numbers numbers();

  int letterFields();

  /** The events of a word, given the text of its letters. */
  List<List<String>> events(List<String> word);

  /**
   * Whether the events alone decide independence, so that every context is as good as the first.
   */
  boolean isFixed();

  /** A term for the context after an event. */
  String next(String context, List<String> event);

  /** Whether {@code a} and then {@code b} may be swapped. */
  String independent(String context, List<String> a, List<String> b);

  /** The order of letters. */
  String less(List<String> a, List<String> b);

  /**
   * Sets of a word's events, each in increasing order, such that every dependent pair lies within
   * one. Solvers search several small tables far faster than one large one.
   */
  Collection<List<Integer>> groups(List<List<String>> word);

  /** A term that the solver can make true only if those groups could miss a dependent pair. */
  String dependenceAcrossGroups(String name);

  default String start() {
    return numbers().of(0);
  }

  default String sameLetter(List<String> a, List<String> b) {
    return Terms.and(
        IntStream.range(0, letterFields()).mapToObj(f -> Terms.equal(a.get(f), b.get(f))).toList());
  }
}
