package org.tracecert.tests.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.tests.expressions.Ask.AB;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.expressions.Node.Operator;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.tests.support.Certificates;
import org.tracecert.tests.support.Cli;

/** Small certificates that would fill any heap if what they spell were written out. */
class HostileTest {
  private static final Alphabet LETTERS = AB.read("a", "").alphabet();
  private static final Node A = Node.make(Operator.LETTER, 0);

  @TempDir private Path folder;

  @Test
  void aTableThatSpellsAHugeSequenceIsNotExpanded() {
    Certificates.assertRejected("term-size", withUnusedSet(Operator.SEQUENCE, 1));
  }

  @Test
  void hugeTermsAndLongRowsAreShownInPart() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.json"), Certificates.text(withUnusedSet(Operator.PARALLEL, 20_000)));
    assertThat(Cli.run("show", file).exits(0).out())
        .contains("a || a", ", and 19990 more}")
        .hasSizeLessThan(3000);
  }

  @Test
  void aSequenceNestedToTheLeftIsNotCopiedAtEachLevel() {
    List<Node> expression = new ArrayList<>(List.of(A));
    while (expression.size() < 60_000) {
      expression.add(A);
      expression.add(Node.make(Operator.SEQUENCE, expression.size() - 2, expression.size() - 1));
    }
    Certificate claim =
        new MembershipCertificate(
            new Problem(LETTERS, expression, new int[0]),
            Verdict.NON_MEMBER,
            new ClosedSets(List.of(), new int[][] {{}}, new int[0][]));
    Task.run(() -> Certificates.assertRejected("closed-start", claim));
  }

  /** That b is no word of a, with one more set: copies of a term that doubles sixty times. */
  private static Certificate withUnusedSet(Operator doubling, int copies) {
    List<Node> terms = new ArrayList<>(List.of(A));
    while (terms.size() <= 60) {
      terms.add(Node.make(doubling, terms.size() - 1, terms.size() - 1));
    }
    int[] unused = new int[copies];
    Arrays.fill(unused, 60);
    return new MembershipCertificate(
        new Problem(LETTERS, List.of(A), new int[] {1}),
        Verdict.NON_MEMBER,
        new ClosedSets(terms, new int[][] {{0}, {}, unused}, new int[][] {{0, 1, 1}}));
  }
}
