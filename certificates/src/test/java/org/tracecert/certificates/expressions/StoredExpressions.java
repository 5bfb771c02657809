package org.tracecert.certificates.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.certificates.expressions.Node.Operator;

/** The stored answers under one relation, given as the lines of its file. */
public record StoredExpressions(String relation) {
  public static final StoredExpressions AB =
      new StoredExpressions("letters a b c; independent a b");

  private static final CertificateCatalog CATALOG = new CertificateCatalog("expressions");

  /** That {@code U|r(y)|2 T|w(x)|1} is a reordering of the same events in the other order. */
  public static Certificate recorded() {
    return CATALOG.get("two recorded events, swapped");
  }

  /** That b is no word of a, with one more set: copies of a term that doubles sixty times. */
  public static Certificate withUnusedSet(Operator doubling, int copies) {
    Alphabet letters = AB.automaton("a", 1).problem().alphabet();
    Node a = Node.make(Operator.LETTER, 0);
    List<Node> terms = new ArrayList<>(List.of(a));
    while (terms.size() <= 60) {
      terms.add(Node.make(doubling, terms.size() - 1, terms.size() - 1));
    }
    int[] unused = new int[copies];
    Arrays.fill(unused, 60);
    return new MembershipCertificate(
        new Problem(letters, List.of(a), new int[] {1}),
        Verdict.NON_MEMBER,
        new ClosedSets(terms, new int[][] {{0}, {}, unused}, new int[][] {{0, 1, 1}}));
  }

  public Certificate membership(String expression, String word) {
    return get("is " + (word.isEmpty() ? "the empty word" : word) + " in " + expression);
  }

  public Certificate derivatives(
      String expression, String word, Style style, @Nullable Integer rank) {
    return get(style + ofRank(rank) + " of " + expression + " along " + word);
  }

  public AutomatonCertificate automaton(String expression, @Nullable Integer rank) {
    return (AutomatonCertificate) get("automaton" + ofRank(rank) + " for " + expression);
  }

  private Certificate get(String question) {
    return CATALOG.get(relation + ": " + question);
  }

  private static String ofRank(@Nullable Integer rank) {
    return rank == null ? "" : " of rank " + rank;
  }
}
