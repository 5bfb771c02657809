package org.tracecert.smt.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Stars;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/**
 * Star-connectedness. Against the claim that it holds, the solver looks for two groups of letters
 * and a word of some star's body that has both, so the witness's cases are not used.
 */
final class StarEncoding {
  /** An entry has a word over the two groups: any; with a letter behind; ahead; with both. */
  private record Words(String any, String behind, String ahead, String both) {}

  private final RegexObligations claim;
  private final List<Node> expression;

  StarEncoding(RegexObligations claim, List<Node> expression) {
    this.claim = claim;
    this.expression = expression;
  }

  void encode(Stars stars) {
    if (stars instanceof Disconnected loose) {
      disconnected(loose);
    } else {
      claim.refutedBy(Terms.and(groups(), someStarHasBoth()));
    }
  }

  private void disconnected(Disconnected loose) {
    Node star = expression.get(loose.star());
    Unstatable.unless(star.op() == Node.Operator.STAR, "the entry is no star");
    String body = Terms.apply("simplified", claim.table(expression).get(star.of()[0]));
    String rests = RegexObligations.single(body);
    for (int a : loose.word()) {
      rests = claim.named(Terms.apply("step", "plain", rests, RegexObligations.letter(a)));
    }
    claim.prove(Terms.apply("some-nullable", rests));
    Set<Integer> ahead = Arrays.stream(loose.ahead()).boxed().collect(Collectors.toSet());
    Set<Integer> behind = new TreeSet<>(Arrays.stream(loose.word()).boxed().toList());
    claim.refutedBy(Terms.bool(ahead.isEmpty() || !behind.containsAll(ahead)));
    behind.removeAll(ahead);
    claim.refutedBy(Terms.bool(behind.isEmpty()));
    behind.forEach(a -> ahead.forEach(b -> claim.refutedBy(Terms.not(swaps(a, b)))));
  }

  /** Each letter ahead may overtake each letter behind. */
  private String groups() {
    for (int a : claim.letters) {
      claim.script.declare("behind" + a, Script.BOOL);
      claim.script.declare("ahead" + a, Script.BOOL);
    }
    List<String> pairs = new ArrayList<>();
    for (int a : claim.letters) {
      pairs.add(Terms.not(Terms.and("behind" + a, "ahead" + a)));
      for (int b : claim.letters) {
        pairs.add(Terms.implies(Terms.and("behind" + a, "ahead" + b), swaps(a, b)));
      }
    }
    return Terms.and(pairs);
  }

  private String someStarHasBoth() {
    List<Words> entries = new ArrayList<>();
    List<String> loose = new ArrayList<>();
    for (Node node : expression) {
      Words words = words(node, entries);
      String number = "-words" + entries.size();
      entries.add(
          new Words(
              claim.script.define("any" + number, Script.BOOL, words.any),
              claim.script.define("behind" + number, Script.BOOL, words.behind),
              claim.script.define("ahead" + number, Script.BOOL, words.ahead),
              claim.script.define("both" + number, Script.BOOL, words.both)));
      if (node.op() == Node.Operator.STAR) {
        loose.add(entries.get(node.of()[0]).both);
      }
    }
    return Terms.or(loose);
  }

  private static Words words(Node node, List<Words> entries) {
    int[] of = node.of();
    return switch (node.op()) {
      case ZERO -> new Words(Terms.FALSE, Terms.FALSE, Terms.FALSE, Terms.FALSE);
      case ONE -> new Words(Terms.TRUE, Terms.FALSE, Terms.FALSE, Terms.FALSE);
      case LETTER ->
          new Words(
              Terms.or("behind" + of[0], "ahead" + of[0]),
              "behind" + of[0],
              "ahead" + of[0],
              Terms.FALSE);
      case SUM -> either(entries.get(of[0]), entries.get(of[1]));
      case SEQUENCE, PARALLEL -> joined(entries.get(of[0]), entries.get(of[1]));
      case STAR -> {
        Words round = entries.get(of[0]);
        yield new Words(
            Terms.TRUE, round.behind, round.ahead, Terms.and(round.behind, round.ahead));
      }
    };
  }

  private static Words either(Words u, Words v) {
    return new Words(
        Terms.or(u.any, v.any),
        Terms.or(u.behind, v.behind),
        Terms.or(u.ahead, v.ahead),
        Terms.or(u.both, v.both));
  }

  private static Words joined(Words u, Words v) {
    String any = Terms.and(u.any, v.any);
    String both =
        Terms.or(u.both, v.both, Terms.and(u.behind, v.ahead), Terms.and(u.ahead, v.behind));
    return new Words(
        any,
        Terms.and(any, Terms.or(u.behind, v.behind)),
        Terms.and(any, Terms.or(u.ahead, v.ahead)),
        Terms.and(any, both));
  }

  private static String swaps(int earlier, int later) {
    return Terms.apply("swaps", Terms.number(earlier), Terms.number(later));
  }
}
