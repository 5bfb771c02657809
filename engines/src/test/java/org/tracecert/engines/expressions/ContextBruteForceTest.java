package org.tracecert.engines.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tracecert.certificates.CertificateCatalog;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.check.EventRules;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.Problem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.Numbering;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.Specification;
import org.tracecert.tests.support.Mutants;

/** Membership under contexts, against the steps of Definitions 5.44 to 5.50, and against swaps. */
class ContextBruteForceTest {
  private static final int LONGEST = 6;
  private static final List<String> EVENTS =
      List.of(
          "T|w(x)|0",
          "T|commit(x)|0",
          "T|r(x)|0",
          "T|r(y)|0",
          "T|acq(m)|0",
          "U|w(x)|0",
          "U|commit(x)|0",
          "U|r(x)|0",
          "U|rmw(y)|0",
          "U|commit(y)|0",
          "U|fork(T)|0");

  @Property(tries = 120, seed = "1")
  void membershipFollowsTheThesisUnderAnyTable(@ForAll long seed) {
    Random random = new Random(seed);
    ExpressionAsker ask = new ExpressionAsker(relation(random));
    List<String> threads =
        Stream.generate(() -> RandomExpression.expression(random, 1 + random.nextInt(5), 3, false))
            .limit(1 + random.nextInt(3))
            .toList();
    String expression = String.join(" || ", threads);
    Relation relation = ((Alphabet.Table) ask.read("a", "").alphabet()).relation();
    ExpressionAsker ordinary = new ExpressionAsker("letters a b c");
    List<List<String>> words =
        threads.stream()
            .map(e -> ordinary.language(e, LONGEST).stream().sorted().toList())
            .toList();
    for (int round = 0; round < 5; round++) {
      String word = shuffledWord(words, random);
      assertThat(ask.member(expression, ExpressionAsker.spaced(word)))
          .as("%s in %s under %s", word, expression, ask)
          .isEqualTo(someRun(relation, words, List.of(), word));
    }
  }

  /** Without {@code ||}, a log is a member just if it is equivalent to an ordinary word. */
  @Property(tries = 200, seed = "2")
  void underTsoAMemberIsEquivalentToAnOrdinaryWord(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> log = execution(random);
    List<String> source = new ArrayList<>(log);
    for (int swaps = random.nextInt(4); swaps > 0; swaps--) {
      int at = random.nextInt(source.size() - 1);
      Collections.swap(source, at, at + 1);
    }
    int cut = 1 + random.nextInt(source.size() - 1);
    String first = String.join(" ", source.subList(0, cut));
    String second = String.join(" ", source.subList(cut, source.size()));
    Specification read =
        Specification.readRecorded(
            LogRelation.TSO,
            Ignored.NOTHING,
            Input.ofText("expression", "(" + first + ")* (" + second + ")*"),
            Input.ofText("word", String.join("\n", log)));
    MembershipCertificate certificate =
        MembershipEngine.solve(read.membership(), Budget.unlimited());
    Checker.check(certificate);
    Pattern ordinary =
        Pattern.compile(
            "(%s)*(%s)*".formatted(Pattern.quote(first + " "), Pattern.quote(second + " ")));
    assertThat(certificate.verdict() == MembershipCertificate.Verdict.MEMBER)
        .as("%s for %s, then %s", log, first, second)
        .isEqualTo(
            equivalents(read).stream()
                .map(
                    word ->
                        word.stream()
                            .map(a -> read.alphabet().name(a) + " ")
                            .collect(Collectors.joining()))
                .anyMatch(ordinary.asMatchPredicate()));
  }

  /** Proposition 5.47: for a fixed relation, sources and derivatives give one language. */
  @Property(tries = 100, seed = "3")
  void sourcesAgreeWithDerivativesUnderAFixedRelation(@ForAll long seed) {
    Random random = new Random(seed);
    RandomExpression question = RandomExpression.of(random, 6);
    String expression = question.expression().replace("||", "+") + " || (a b)*";
    Set<String> language = question.ask().language(expression, LONGEST);
    for (String word : List.of(question.member(random, language), question.word(random, LONGEST))) {
      Problem problem = question.ask().read(expression, ExpressionAsker.spaced(word)).membership();
      MembershipCertificate.Witness witness =
          ContextMembership.witness(problem, Budget.unlimited());
      Checker.check(
          new MembershipCertificate(
              problem,
              language.contains(word)
                  ? MembershipCertificate.Verdict.MEMBER
                  : MembershipCertificate.Verdict.NON_MEMBER,
              witness));
    }
  }

  /** The first star must not end while its letters are still to come, however far ahead. */
  @Example
  void starsInSequenceTakeAFewPrefixesForEachEvent() {
    String first = "T|w(x)|0 T|commit(x)|0 ";
    String second = "U|w(y)|0 U|commit(y)|0 ";
    Specification read =
        Specification.readRecorded(
            LogRelation.TSO,
            Ignored.NOTHING,
            Input.ofText("expression", "(" + first + ")* (" + second + ")*"),
            Input.ofText("word", (second.repeat(20) + first).repeat(10).replace(' ', '\n')));
    Budget linear = new Budget(null, 3L * read.word().length);
    assertThat(Checker.check(MembershipEngine.solve(read.membership(), linear)))
        .contains("is in the language");
  }

  @Example
  void noDamagedCertificateWithAFalseVerdictIsAccepted() {
    CertificateCatalog catalog = new CertificateCatalog("contexts-and-stars");
    Random random = new Random(1);
    for (String question :
        List.of("c w r in w r c", "w m c r in w r m c || c", "r in w* || r r", "a buffered read")) {
      int rejected =
          Mutants.confirmAccepted(
              (MembershipCertificate) catalog.get(question),
              MembershipCertificate.class,
              random,
              300,
              mutant ->
                  assertThat(MembershipEngine.solve(mutant.problem(), Budget.unlimited()).verdict())
                      .isEqualTo(mutant.verdict()));
      assertThat(rejected).isPositive();
    }
  }

  private static String relation(Random random) {
    StringBuilder text = new StringBuilder("letters a b c\ncontexts p q r\n");
    for (String context : List.of("p", "q", "r")) {
      for (char a = 'a'; a <= 'c'; a++) {
        if (random.nextInt(3) == 0) {
          text.append("next %s %s %s\n".formatted(context, a, "pqr".charAt(random.nextInt(3))));
        }
        for (char b = 'a'; b <= 'c'; b++) {
          if (a != b && random.nextInt(3) > 0) {
            text.append("commute %s %s in %s\n".formatted(a, b, context));
          }
        }
      }
    }
    return text.toString();
  }

  /** The letters of a word of each thread, so that the order decides. */
  private static String shuffledWord(List<List<String>> words, Random random) {
    List<String> letters = new ArrayList<>();
    for (List<String> own : words) {
      String chosen = own.isEmpty() ? "" : own.get(random.nextInt(own.size()));
      chosen.chars().forEach(a -> letters.add(Character.toString(a)));
    }
    Collections.shuffle(letters, random);
    return String.join("", letters.subList(0, Math.min(LONGEST, letters.size())));
  }

  /** Chooses an ordinary word for each further thread, and runs them. */
  private static boolean someRun(
      Relation relation, List<List<String>> words, List<String> chosen, String word) {
    int length = chosen.stream().mapToInt(String::length).sum();
    if (chosen.size() == words.size()) {
      return length == word.length() && runs(relation, 0, chosen, word);
    }
    return words.get(chosen.size()).stream()
        .filter(own -> length + own.length() <= word.length())
        .anyMatch(
            own ->
                someRun(
                    relation,
                    words,
                    Stream.concat(chosen.stream(), Stream.of(own)).toList(),
                    word));
  }

  private static boolean runs(Relation relation, int state, List<String> threads, String word) {
    if (word.isEmpty()) {
      return true;
    }
    int letter = word.charAt(0) - 'a';
    for (int thread = 0; thread < threads.size(); thread++) {
      String own = threads.get(thread);
      int at = own.indexOf(word.charAt(0));
      if (at >= 0 && overtakes(relation, state, own.substring(0, at), letter)) {
        List<String> left = new ArrayList<>(threads);
        left.set(thread, own.substring(0, at) + own.substring(at + 1));
        if (runs(relation, relation.next()[state][letter], left, word.substring(1))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Definition 5.50. */
  private static boolean overtakes(Relation relation, int state, String before, int letter) {
    if (before.isEmpty()) {
      return true;
    }
    int first = before.charAt(0) - 'a';
    return Arrays.stream(relation.swaps()[state][first]).anyMatch(b -> b == letter)
        && overtakes(relation, relation.next()[state][first], before.substring(1), letter);
  }

  /** A log in which each commit is of its thread's oldest buffered write. */
  private static List<String> execution(Random random) {
    List<String> log = new ArrayList<>();
    Map<Character, Deque<String>> commits =
        Map.of('T', new ArrayDeque<>(), 'U', new ArrayDeque<>());
    while (log.size() < LONGEST + 1) {
      String event = EVENTS.get(random.nextInt(EVENTS.size()));
      Deque<String> due = Objects.requireNonNull(commits.get(event.charAt(0)));
      if (event.contains("w(")) {
        due.add(event.replaceFirst("\\|\\w+\\(", "|commit("));
      }
      if (!event.contains("commit")) {
        log.add(event);
      } else if (!due.isEmpty()) {
        log.add(due.remove());
      }
    }
    return log;
  }

  /** Definition 4.2, with the relation that the checker of {@code equiv} has. */
  private static List<List<Integer>> equivalents(Specification read) {
    Log events = ((Alphabet.Recorded) read.alphabet()).events();
    Numbering<List<Integer>> words = new Numbering<>();
    words.of(Arrays.stream(read.word()).boxed().toList());
    for (int i = 0; i < words.size(); i++) {
      Log.Builder log = new Log.Builder();
      for (int a : words.get(i)) {
        log.add(
            log.name(events.names().get(events.thread(a))),
            events.op(a),
            log.name(events.names().get(events.operand(a))),
            log.code("0"),
            Log.NO_VALUE);
      }
      Log built = log.build();
      for (int at = 0; at + 1 < built.size(); at++) {
        if (!EventRules.dependent(LogRelation.TSO, built, at, at + 1)) {
          List<Integer> swapped = new ArrayList<>(words.get(i));
          Collections.swap(swapped, at, at + 1);
          words.of(swapped);
        }
      }
    }
    return words.values();
  }
}
