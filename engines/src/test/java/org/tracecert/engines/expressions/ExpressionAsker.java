package org.tracecert.engines.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.DerivativesCertificate;
import org.tracecert.certificates.expressions.DerivativesCertificate.Style;
import org.tracecert.certificates.expressions.MembershipCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.formats.expressions.Specification;

/** Puts questions to the engines under one relation, given as the text of its file. */
record ExpressionAsker(String relation) {
  static final ExpressionAsker AB = new ExpressionAsker("letters a b c\nindependent a b");

  Specification read(String expression, String word) {
    return Specification.read(
        Input.ofText("relation", relation),
        Input.ofText("expression", expression),
        Input.ofText("word", word));
  }

  MembershipCertificate membership(String expression, String word) {
    return checked(MembershipEngine.solve(read(expression, word).membership(), Budget.unlimited()));
  }

  boolean member(String expression, String word) {
    return membership(expression, word).verdict() == MembershipCertificate.Verdict.MEMBER;
  }

  DerivativesCertificate derivatives(
      String expression, String word, Style style, @Nullable Integer rank) {
    return checked(
        DerivativesEngine.solve(
            read(expression, word).derivatives(style, rank), Budget.unlimited()));
  }

  /** Each derivative as text. The expressions of a refined one are separated by commas. */
  List<String> derive(String expression, String word, Style style) {
    return texts(derivatives(expression, word, style, null));
  }

  static List<String> texts(DerivativesCertificate certificate) {
    ExpressionWriter writer =
        new ExpressionWriter(certificate.problem().alphabet(), certificate.verdict().terms());
    return Arrays.stream(certificate.verdict().lists())
        .map(list -> Arrays.stream(list).mapToObj(writer::text).collect(Collectors.joining(", ")))
        .toList();
  }

  AutomatonCertificate automaton(String expression, @Nullable Integer rank) {
    return checked(
        AutomatonEngine.solve(read(expression, "").automaton(rank), Budget.unlimited())
            .certificate());
  }

  AutomatonCertificate leastRank(String expression) {
    return checked(
        AutomatonEngine.leastRank(read(expression, "").automaton(null), Budget.unlimited())
            .certificate());
  }

  Optional<Disconnected> looseStar(String expression) {
    return automaton(expression, 0).verdict().stars() instanceof Disconnected loose
        ? Optional.of(loose)
        : Optional.empty();
  }

  /** The words up to a length, by brute force. */
  Set<String> language(String expression, int longest) {
    Specification read = read(expression, "");
    return new ExpressionBruteForce(read.alphabet(), longest).language(read.expression());
  }

  /** Letters of one character, set apart. */
  static String spaced(String word) {
    return String.join(" ", word.split(""));
  }

  private static <C extends Certificate> C checked(C certificate) {
    Checker.check(certificate);
    return certificate;
  }
}
