package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;

/** Eight open rounds owe letters that do not commute, which gives 8! derivatives. */
class LooseningTest {
  private static final List<String> THREADS = List.of("abcdefgh".split(""));
  private static final String ROUNDS = "(" + each("t1 tL t2 tM", " + ") + ")*";
  private static final String BEGUN = each("t1", " ");
  private static final ExpressionAsker LOCKED = new ExpressionAsker(relation());

  @Test
  void oneWrongRoundIsRefutedWithSmallSets() {
    refuted(BEGUN + " hL h2 h2");
    refuted(BEGUN);
  }

  @Test
  void twoRoundsThatOverlapAreRefutedWithSmallSets() {
    refuted(BEGUN + " gL hL g2 h2 gM hM " + each("tL t2 tM", " ").replaceAll(" gL.*", ""));
  }

  @Test
  void aMemberStaysOne() {
    assertThat(LOCKED.member(ROUNDS, BEGUN + " " + each("tL t2 tM", " "))).isTrue();
  }

  private static void refuted(String word) {
    MembershipCertificate certificate = LOCKED.membership(ROUNDS, word);
    assertThat(certificate.verdict()).isEqualTo(MembershipCertificate.Verdict.NON_MEMBER);
    assertThat(Arrays.stream(((ClosedSets) certificate.witness()).sets()))
        .allMatch(set -> set.length <= 4);
  }

  private static String each(String round, String separator) {
    return THREADS.stream().map(t -> round.replace("t", t)).collect(Collectors.joining(separator));
  }

  /** Threads are independent, except for taking the lock (L) and giving it back (M). */
  private static String relation() {
    List<String> letters = List.of(each("t1 tL t2 tM", " ").split(" "));
    StringBuilder text = new StringBuilder("letters " + String.join(" ", letters) + "\n");
    for (String a : letters) {
      for (String b : letters) {
        if (a.charAt(0) < b.charAt(0) && !(a + b).matches(".[LM].[LM]")) {
          text.append("independent " + a + " " + b + "\n");
        }
      }
    }
    return text.toString();
  }
}
