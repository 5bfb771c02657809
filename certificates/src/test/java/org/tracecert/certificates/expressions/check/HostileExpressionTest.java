package org.tracecert.certificates.expressions.check;

import static org.tracecert.certificates.expressions.StoredExpressions.withUnusedSet;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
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

/** Small certificates that would fill any heap if what they spell were written out. */
class HostileExpressionTest {
  private static final Alphabet LETTERS = RegexSyntax.language("a", "ab ba").alphabet;
  private static final Node A = Node.make(Operator.LETTER, 0);

  @Test
  void aTableThatSpellsAHugeSequenceIsNotExpanded() {
    Certificates.assertRejected("term-size", withUnusedSet(Operator.SEQUENCE, 1));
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
}
