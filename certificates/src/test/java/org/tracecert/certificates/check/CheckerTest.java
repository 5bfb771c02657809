package org.tracecert.certificates.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.AbstractList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.equivalence.RelationCertificate.BuiltIn;
import org.tracecert.certificates.equivalence.RelationCertificate.Classes;
import org.tracecert.certificates.equivalence.RelationCertificate.Table;
import org.tracecert.certificates.equivalence.RelationCertificate.Theorem;
import org.tracecert.certificates.equivalence.RelationCertificate.Verdict;

class CheckerTest {
  private static final RelationCertificate VALID =
      new RelationCertificate(new BuiltIn(LogRelation.TSO), Verdict.COHERENT, new Theorem());

  @Test
  void aCertificateGoesToTheCheckerOfItsKind() {
    assertThat(Checker.check(VALID)).startsWith("the built-in relation tso is");
    assertThat(Kinds.named("relation", 1)).contains(Kinds.of(VALID));
    assertThat(Kinds.named("relations", 1)).isEmpty();
    assertThat(Kinds.named("relation", 2)).isEmpty();
    for (Kind<?> kind : Kinds.ALL) {
      assertThat(Kinds.named(kind.name(), kind.format())).containsSame(kind);
    }
  }

  @Test
  void aRuleThatFailsIsNamedOnOneLine() {
    Rules.require(true, "rule", "unused");
    Rejection rejection =
        assertThrows(Rejection.class, () -> Rules.require(false, "rule", "%s is %d", "a\nb", 7));
    assertThat(rejection.rule()).isEqualTo("rule");
    assertThat(rejection.reason()).isEqualTo("rule: a\\u000ab is 7");
  }

  @Test
  void aRuleThatStumblesRejects() {
    assertThat(
            assertThrows(Rejection.class, () -> Checker.check(throwing(() -> 1 / List.of().size())))
                .rule())
        .isEqualTo("malformed");
  }

  @Test
  void runningOutOfStackOrTimeIsNoRejection() {
    assertThrows(
        StackOverflowError.class,
        () ->
            Checker.check(
                throwing(
                    () -> {
                      throw new StackOverflowError();
                    })));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Checker.check(VALID));
    } finally {
      Thread.interrupted();
    }
  }

  /** A certificate whose alphabet throws when the checker asks for its size. */
  private static RelationCertificate throwing(IntSupplier size) {
    List<String> letters =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return "a";
          }

          @Override
          public int size() {
            return size.getAsInt();
          }
        };
    return new RelationCertificate(
        new Table(new Relation(letters, List.of("q"), new int[1][0], new int[1][0][0])),
        Verdict.COHERENT,
        new Classes(new int[1]));
  }
}
