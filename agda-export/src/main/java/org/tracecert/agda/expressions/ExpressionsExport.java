package org.tracecert.agda.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.AgdaModule;
import org.tracecert.agda.Literals;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Automaton;
import org.tracecert.certificates.expressions.AutomatonCertificate.Connected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Subsets;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.certificates.expressions.MembershipCertificate.ClosedSets;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.certificates.expressions.MembershipCertificate.SourcePrefixes;
import org.tracecert.certificates.expressions.Node;
import org.tracecert.certificates.judges.ExpressionScopes;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;

/** States each verdict in the definitions of {@code Expressions.agda}. */
public final class ExpressionsExport {
  private static final int MOST_LETTERS = 10_000;
  private static final int MOST_LETTERS_IN_CONTEXT = 1_000;
  private static final int MOST_DERIVED_LETTERS = 200;
  private static final int MOST_TRANSITIONS = 2_000;

  private ExpressionsExport() {}

  public static AgdaClaim export(MembershipCertificate certificate) {
    MembershipCertificate.Problem problem = certificate.problem();
    NoOpinion.requireAtMost(problem.word().length, MOST_LETTERS, "Agda", "letters in a word");
    if (certificate.witness() instanceof SourcePrefixes) {
      throw new NoOpinion("Agda does not take a proof by sources that a word is no member");
    }
    boolean member = certificate.verdict() == MembershipCertificate.Verdict.MEMBER;
    Scope scope =
        Scope.whole("the word is " + (member ? "" : "not ") + "in the expression's language");
    RegexSpelling spelling = new RegexSpelling(problem.alphabet());
    AgdaModule stated =
        spelling.word(spelling.problem(problem.expression()), "word", problem.word());
    if (member && certificate.witness() instanceof Derivation derivation) {
      int most = Math.max(1, problem.word().length);
      Unstatable.unless(
          Arrays.stream(derivation.choices()).allMatch(choice -> choice <= most),
          "a star has more rounds than the word has letters");
      if (problem.alphabet().dependsOnContext()) {
        return inContext(scope, stated, derivation, problem.word().length);
      }
      return new AgdaClaim(
          scope,
          stated,
          new AgdaModule("Witness")
              .numbers("choices", derivation.choices())
              .numbers("positions", derivation.positions()),
          claim(
              "Membership",
              "Language θ expression word",
              "Member.sound θ expression word (choices , positions) refl"));
    }
    if (!member && certificate.witness() instanceof ClosedSets sets) {
      requireFixed(problem.alphabet());
      NoOpinion.requireAtMost(sets.steps().length, MOST_TRANSITIONS, "Agda", "steps between sets");
      AgdaModule witness =
          RegexSpelling.expressions(RegexSpelling.witness(sets.terms()), "sets", sets.sets());
      return new AgdaClaim(
          scope,
          stated,
          RegexSpelling.triples(witness, "steps", sets.steps()),
          claim(
              "Membership",
              "¬ Language θ expression word",
              "NonMember.sound θ sets expression word steps refl"));
    }
    return AgdaClaim.unprovable("the witness is one for the other verdict");
  }

  private static AgdaClaim inContext(
      Scope scope, AgdaModule stated, Derivation derivation, int length) {
    NoOpinion.requireAtMost(length, MOST_LETTERS_IN_CONTEXT, "Agda", "letters under contexts");
    return new AgdaClaim(
        scope,
        stated,
        new AgdaModule("Witness").numbers("choices", derivation.choices()),
        new AgdaModule("Claim")
            .open(
                "Expressions.Contexts",
                "Problem",
                "Witness",
                "Expressions.ContextMember θ using (sound)")
            .define(
                "claim",
                "InContext.HasWord θ expression word",
                "sound expression word choices refl"));
  }

  private static void requireFixed(Alphabet alphabet) {
    Unstatable.unless(!alphabet.dependsOnContext(), "the relation depends on a context");
  }

  public static AgdaClaim export(DerivativesCertificate certificate) {
    DerivativesCertificate.Problem problem = certificate.problem();
    requireFixed(problem.alphabet());
    NoOpinion.requireAtMost(
        problem.word().length, MOST_DERIVED_LETTERS, "Agda", "letters to derive along");
    RegexSpelling spelling = new RegexSpelling(problem.alphabet());
    AgdaModule stated =
        spelling.word(spelling.problem(problem.expression()), "word", problem.word());
    List<String> derivatives = new ArrayList<>();
    for (int[] list : certificate.verdict().lists()) {
      StringJoiner sequence = new StringJoiner(" ∙ ", "(", ")").setEmptyValue("𝟙");
      Arrays.stream(list)
          .forEach(entry -> sequence.add(spelling.literal(certificate.verdict().terms(), entry)));
      derivatives.add(sequence.toString());
    }
    boolean whole = problem.rank() == null;
    String spread = Literals.bool(problem.style() == DerivativesCertificate.Style.BRZOZOWSKI);
    return new AgdaClaim(
        ExpressionScopes.of(certificate),
        stated.list("derivatives", "Expr", derivatives),
        new AgdaModule("Witness").comment("The checker needs no witness."),
        claim(
            "Membership",
            "∀ v → Union θ derivatives v "
                + (whole ? "⇔" : "→")
                + " Language θ expression (word ++ v)",
            (whole ? "Derived.sound" : "Derived.within-derivative")
                + " θ "
                + spread
                + " expression word derivatives refl"));
  }

  public static AgdaClaim export(AutomatonCertificate certificate) {
    AutomatonCertificate.Problem problem = certificate.problem();
    requireFixed(problem.alphabet());
    Automaton automaton = certificate.verdict();
    Subsets subsets = certificate.witness().subsets();
    NoOpinion.requireAtMost(
        (long) automaton.transitions().length
            + (subsets == null ? 0 : subsets.transitions().length),
        MOST_TRANSITIONS,
        "Agda",
        "transitions");
    RegexSpelling spelling = new RegexSpelling(problem.alphabet());
    AgdaModule stated = spelling.problem(problem.expression());
    spelling
        .transitions(stated, automaton.transitions())
        .numbers("accepting", automaton.accepting())
        .define("answer", "Automaton", "automaton accepting transitions");
    AgdaModule witness = RegexSpelling.witness(certificate.witness().terms());
    RegexSpelling.expressions(witness, "lists", certificate.witness().labels())
        .open("Expressions.Syntax using (seq)", "Expressions.Automata")
        .define("labels", "List Expr", "map (foldr seq 𝟙) lists");
    String statement = "∀ w → Accepts answer w → Language θ expression w";
    String proof = "Below.sound θ answer labels expression refl";
    if (automaton.exact()) {
      String size = Literals.nat(problem.alphabet().size());
      witness.define(
          "completeness",
          "Completeness",
          subsets == null
              ? "closed " + size + " (map (_∷ []) labels)"
              : bySubsets(witness, automaton, subsets, size));
      statement = "∀ w → Accepts answer w ⇔ Language θ expression w";
      proof = "Exact.sound θ expression answer labels completeness refl";
    }
    AgdaModule claim = claim("Automata", statement, proof);
    if (automaton.stars() instanceof Disconnected loose) {
      spelling.word(stated, "repeated", loose.word());
      witness.numbers("ahead", loose.ahead());
      String star = Literals.nat(starsBefore(problem.expression(), loose.star()));
      claim
          .open("Expressions.Stars")
          .define(
              "stars",
              "Loose θ expression " + star + " repeated",
              "Connectedness.loose-sound θ expression " + star + " repeated ahead refl");
    } else if (automaton.stars() instanceof Connected) {
      witness.numbers("undecided", splitLetters(certificate.witness()));
      claim
          .open("Expressions.Stars")
          .define(
              "stars",
              "StarConnected θ expression",
              "Connectedness.starConnected θ undecided expression refl");
    }
    return new AgdaClaim(ExpressionScopes.of(certificate), stated, witness, claim);
  }

  /** The place of a star among all, in the order in which they are written. */
  private static int starsBefore(List<Node> expression, int star) {
    List<Integer> stars = new ArrayList<>();
    collectStars(expression, expression.size() - 1, stars);
    Unstatable.unless(stars.contains(star), "the entry is no star");
    return stars.indexOf(star);
  }

  private static void collectStars(List<Node> expression, int entry, List<Integer> stars) {
    Arrays.stream(expression.get(entry).operands())
        .forEach(of -> collectStars(expression, of, stars));
    if (expression.get(entry).op() == Node.Operator.STAR) {
      stars.add(entry);
    }
  }

  /** Agda's checker finds its own cases, among the letters that the witness splits on. */
  private static int[] splitLetters(AutomatonCertificate.Witness witness) {
    return Stream.ofNullable(witness.splits())
        .flatMap(List::stream)
        .flatMapToInt(split -> Arrays.stream(split.cases()))
        .filter(letter -> letter >= 0)
        .distinct()
        .toArray();
  }

  private static String bySubsets(
      AgdaModule witness, Automaton automaton, Subsets subsets, String size) {
    Set<Integer> accepting =
        Arrays.stream(automaton.accepting()).boxed().collect(Collectors.toSet());
    int[][] sets = subsets.sets();
    witness
        .rows("sets", List.of(sets))
        .numbers(
            "finals",
            IntStream.range(0, sets.length)
                .filter(m -> Arrays.stream(sets[m]).anyMatch(accepting::contains))
                .toArray());
    RegexSpelling.triples(witness, "steps", subsets.transitions());
    RegexSpelling.expressions(witness, "covers", subsets.covers());
    String arguments = " (automaton finals steps) sets " + size + " covers";
    int[][] order = subsets.order();
    if (order == null) {
      return "subsets" + arguments;
    }
    witness.rows("order", List.of(order));
    return "diamonds" + arguments + " order";
  }

  private static AgdaModule claim(String checker, String statement, String proof) {
    return new AgdaModule("Claim")
        .open("Expressions", "Expressions." + checker, "Problem", "Witness")
        .define("claim", statement, proof);
  }
}
