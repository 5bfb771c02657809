package org.tracecert.smt.equivalence;

import java.util.List;
import java.util.stream.IntStream;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * A relation, as functions of a script. An event is a list of terms, one for each of its fields,
 * and the first {@link #letterFields} of them make its letter.
 */
interface ScriptAlphabet {
  Script script();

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
   * Groups that an event is in. Only pairs within a group are put to the solver one by one; {@link
   * #dependenceAcrossGroups} covers all others at once.
   */
  List<String> groups(List<String> event);

  /** A term that the solver can make true if two events with no common group can be dependent. */
  String dependenceAcrossGroups(String name);

  /** Events of one lane are dependent. This is only a hint for where a scan can stop. */
  List<String> lane(List<String> event);

  static NoOpinion tooMany(long limit, String unit) {
    return new NoOpinion(
        "Z3 takes at most " + limit + " " + unit + ", and this certificate has more");
  }

  default String start() {
    return Terms.number(0);
  }

  default String sameLetter(List<String> a, List<String> b) {
    return Terms.and(
        IntStream.range(0, letterFields()).mapToObj(f -> Terms.equal(a.get(f), b.get(f))).toList());
  }
}
