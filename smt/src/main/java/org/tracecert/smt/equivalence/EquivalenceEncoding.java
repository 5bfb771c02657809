package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.not;
import static org.tracecert.smt.Terms.or;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.equivalence.EquivalenceCertificate;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Conflict;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.NormalForms;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Rewrite;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Side;
import org.tracecert.certificates.equivalence.EquivalenceCertificate.Surplus;
import org.tracecert.certificates.equivalence.EquivalenceProblem;
import org.tracecert.certificates.equivalence.Moves;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Puts the claim that two words are equivalent, or different, to a solver. */
public final class EquivalenceEncoding {
  private static final Scope DIFFERENT =
      Scope.whole("no matching of equal letters keeps every dependent pair in order");

  private final AlphabetSource source;
  private final List<String> left;
  private final List<String> right;

  private EquivalenceEncoding(AlphabetSource source, List<String> left, List<String> right) {
    this.source = source;
    this.left = left;
    this.right = right;
  }

  public static Script of(EquivalenceCertificate certificate) {
    EquivalenceEncoding encoding;
    if (certificate.problem() instanceof EquivalenceProblem.Logs logs) {
      encoding =
          new EquivalenceEncoding(
              AlphabetSource.of(logs.relation()),
              AlphabetSource.letters(logs.left()),
              AlphabetSource.letters(logs.right()));
    } else {
      EquivalenceProblem.Words words = (EquivalenceProblem.Words) certificate.problem();
      encoding =
          new EquivalenceEncoding(AlphabetSource.of(words.relation()), words.left(), words.right());
    }
    EquivalenceCertificate.Witness witness = certificate.witness();
    if (certificate.verdict() == EquivalenceCertificate.Verdict.EQUIVALENT) {
      Moves none = new Moves(new int[0], new int[0]);
      return encoding.equivalent(witness instanceof Rewrite rewrite ? rewrite.moves() : none);
    }
    return witness instanceof NormalForms forms
        ? encoding.formsDiffer(forms)
        : encoding.noMatching(witness);
  }

  private Script equivalent(Moves moves) {
    Scope scope =
        Scope.whole("the two sides have the same letters, and no dependent pair changes order");
    ScriptAlphabet alphabet = source.about(scope, left, right);
    List<List<String>> events = alphabet.events(left);
    int[] position = RewriteFaults.positions(moves, events.size());
    return alphabet
        .script()
        .require(
            or(
                RewriteFaults.unequal(
                    alphabet, RewriteFaults.arranged(events, position), alphabet.events(right)),
                RewriteFaults.illegal(alphabet, "left", events, position)));
  }

  private Script formsDiffer(NormalForms forms) {
    Scope scope =
        Scope.whole(
            "the relation is consistent and coherent, and the lexicographic normal forms differ");
    ScriptAlphabet alphabet = source.about(scope, left, right);
    List<String> failures = new ArrayList<>();
    failures.add(CoherenceFaults.notShown(alphabet, forms.classes()));
    List<List<String>> one = normalised(alphabet, "left", left, forms.left(), failures);
    List<List<String>> other = normalised(alphabet, "right", right, forms.right(), failures);
    failures.add(not(RewriteFaults.unequal(alphabet, one, other)));
    return alphabet.script().require(or(failures));
  }

  private static List<List<String>> normalised(
      ScriptAlphabet alphabet, String name, List<String> word, Moves moves, List<String> failures) {
    int[] position = RewriteFaults.positions(moves, word.size());
    List<List<String>> form = alphabet.events(RewriteFaults.arranged(word, position));
    failures.add(RewriteFaults.illegal(alphabet, name, alphabet.events(word), position));
    failures.add(NormalFormFaults.notLex(alphabet, name, form));
    return form;
  }

  /** A witness of the wrong sort suggests no letter, and the empty matching is then found. */
  private Script noMatching(EquivalenceCertificate.Witness witness) {
    Script script = new Script("QF_LIA", DIFFERENT);
    if (witness instanceof Surplus surplus) {
      boolean onLeft = surplus.side() == Side.LEFT;
      new OrderKeepingMatchings(script, onLeft ? left : right, onLeft ? right : left)
          .match(surplus.event());
    } else if (witness instanceof Conflict conflict) {
      int first = conflict.first().left();
      int second = conflict.second().left();
      Unstatable.unless(first < second, "the first event is not before the second");
      OrderKeepingMatchings matchings = new OrderKeepingMatchings(script, left, right);
      String keepOrder = Terms.less(matchings.match(first), matchings.match(second));
      script.require(or(mayCommute(script, first, second), keepOrder));
    }
    return script;
  }

  /** The two events of the left are independent, one way or the other, in some context. */
  private String mayCommute(Script script, int first, int second) {
    ScriptAlphabet alphabet = source.define(script, left.stream());
    List<List<String>> events = alphabet.events(left);
    String context = script.declare("any-context", Script.INT);
    return or(
        alphabet.independent(context, events.get(first), events.get(second)),
        alphabet.independent(context, events.get(second), events.get(first)));
  }
}
