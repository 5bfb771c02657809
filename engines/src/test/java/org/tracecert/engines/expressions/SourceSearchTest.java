package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.certificates.expressions.MembershipCertificate.Verdict;
import org.tracecert.engines.Budget;

/** Logs of many workers, which all have a round open at once and take turns at one lock. */
class SourceSearchTest {
  @Test
  void theStatesAreThoseOfTheExpressionHoweverLongTheLog() {
    provedInFewStates(16, 11, "t_in t_acq t_add t_rel t_out", "t_in t_acq t_add t_rel t_out");
    provedInFewStates(32, 60, "t_in t_acq t_add t_rel t_out", "t_in t_acq t_add t_rel t_out");
  }

  @Test
  void aRoundMayLoopAndEndInSeveralPlaces() {
    provedInFewStates(
        24, 20, "t_in t_acq t_add* t_rel t_out*", "t_in t_acq t_add t_add t_rel t_out t_out");
  }

  @Property(tries = 200, seed = "6")
  void itFindsOnlyMembersAndWithoutParallelAllShortOnes(@ForAll Random random) {
    RandomExpression question = RandomExpression.of(random, 9);
    Set<String> language = question.ask().language(question.expression(), 5);
    for (int i = 0; i < 8; i++) {
      String word = i % 2 == 0 ? question.word(random, 5) : question.member(random, language);
      Problem problem =
          question.ask().read(question.expression(), ExpressionAsker.spaced(word)).membership();
      RegexWorkspace workspace =
          new RegexWorkspace(problem.alphabet(), problem.expression(), () -> {});
      Optional<Derivation> found =
          SourceSearch.derivation(workspace, problem.word(), Budget.unlimited());
      if (found.isPresent() || !question.expression().contains("||")) {
        assertThat(found.isPresent())
            .as("%s in %s", word, question)
            .isEqualTo(language.contains(word));
      }
      found.ifPresent(
          tree -> Checker.check(new MembershipCertificate(problem, Verdict.MEMBER, tree)));
    }
  }

  private static void provedInFewStates(int workers, int rounds, String round, String run) {
    String expression = "(" + each(workers, round, " + ") + ")*";
    Problem problem =
        new ExpressionAsker(relation(workers))
            .read(expression, log(workers, rounds, run))
            .membership();
    MembershipCertificate certificate =
        MembershipEngine.solve(problem, new Budget(null, 12L * workers));
    assertThat(certificate.verdict()).isEqualTo(Verdict.MEMBER);
    Checker.check(certificate);
  }

  /** A random schedule that respects the lock. */
  private static String log(int workers, int rounds, String run) {
    List<Deque<String>> unfinished = new ArrayList<>();
    for (int worker = 0; worker < workers; worker++) {
      String events = (run + " ").repeat(rounds).replace("t_", "t" + worker + "_");
      unfinished.add(new ArrayDeque<>(List.of(events.split(" "))));
    }
    Random random = new Random(workers);
    List<String> log = new ArrayList<>();
    boolean locked = false;
    while (!unfinished.isEmpty()) {
      Deque<String> worker = unfinished.get(random.nextInt(unfinished.size()));
      String event = worker.getFirst();
      if (!(locked && event.endsWith("acq"))) {
        log.add(worker.removeFirst());
        locked = event.endsWith("acq") || (locked && !event.endsWith("rel"));
        unfinished.removeIf(Deque::isEmpty);
      }
    }
    return String.join(" ", log);
  }

  private static String each(int workers, String text, String separator) {
    return IntStream.range(0, workers)
        .mapToObj(worker -> text.replace("t_", "t" + worker + "_"))
        .collect(Collectors.joining(separator));
  }

  /** Workers are independent, except in their critical sections. */
  private static String relation(int workers) {
    List<String> letters = List.of(each(workers, "t_in t_acq t_add t_rel t_out", " ").split(" "));
    StringBuilder text = new StringBuilder("letters " + String.join(" ", letters) + "\n");
    for (String a : letters) {
      for (String b : letters) {
        boolean sameWorker = b.startsWith(a.substring(0, a.indexOf('_') + 1));
        if (a.compareTo(b) < 0 && !sameWorker && (isLocal(a) || isLocal(b))) {
          text.append("independent " + a + " " + b + "\n");
        }
      }
    }
    return text.toString();
  }

  private static boolean isLocal(String letter) {
    return letter.endsWith("_in") || letter.endsWith("_out");
  }
}
