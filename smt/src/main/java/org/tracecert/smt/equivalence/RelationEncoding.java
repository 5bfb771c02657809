package org.tracecert.smt.equivalence;

import org.tracecert.certificates.equivalence.Relation;
import org.tracecert.certificates.equivalence.RelationCertificate;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** Puts to a solver the claim that a relation is consistent and coherent, or that it is not. */
public final class RelationEncoding {
  private static final Scope COHERENT = Scope.whole("the relation is consistent and coherent");
  private static final Scope INCOHERENT =
      Scope.whole("the relation is not both consistent and coherent");

  private RelationEncoding() {}

  public static Script of(RelationCertificate certificate) {
    boolean coherent = certificate.verdict() == RelationCertificate.Verdict.COHERENT;
    RelationCertificate.Witness witness = certificate.witness();
    Scope scope = coherent ? COHERENT : INCOHERENT;
    if (certificate.problem() instanceof RelationCertificate.BuiltIn builtIn) {
      Script script = new Script("QF_UFLIA", scope);
      String fails = CoherenceFaults.builtInFails(script, builtIn.relation());
      // No witness offers a counterexample to a built-in relation, so none is confirmed.
      return script.require(coherent ? fails : Terms.TRUE);
    }
    Relation relation = ((RelationCertificate.Table) certificate.problem()).relation();
    TableAlphabet alphabet = new TableAlphabet(new Script("QF_LIA", scope), relation);
    String unproven = Terms.TRUE;
    if (coherent && witness instanceof RelationCertificate.Classes classes) {
      unproven = CoherenceFaults.notShown(alphabet, classes.classes());
    } else if (!coherent && witness instanceof RelationCertificate.Incoherence example) {
      unproven = Terms.not(CoherenceFaults.shownBy(alphabet, example));
    } else if (!coherent && witness instanceof RelationCertificate.Inconsistency example) {
      unproven = Terms.not(CoherenceFaults.shownBy(alphabet, example));
    }
    return alphabet.script().require(unproven);
  }
}
