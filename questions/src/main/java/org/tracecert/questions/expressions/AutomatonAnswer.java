package org.tracecert.questions.expressions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate;
import org.tracecert.certificates.expressions.AutomatonCertificate.Disconnected;
import org.tracecert.certificates.expressions.AutomatonCertificate.Scattered;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
import org.tracecert.formats.expressions.ExpressionWriter;
import org.tracecert.questions.Answer;
import org.tracecert.questions.Status;

/**
 * An automaton, with what has been proved of the expression's stars and rank.
 *
 * @param limit why no automaton was found; the certificate's then has only its start
 */
public record AutomatonAnswer(
    @Override AutomatonCertificate certificate, @Override Optional<String> limit)
    implements Answer {
  private static final int WIDTH = 200;

  @Override
  public String verdict() {
    return limit.isEmpty() ? "built" : "unknown";
  }

  @Override
  public Status status() {
    return limit.isEmpty() ? Status.SUCCESS : Status.UNKNOWN;
  }

  /** The star that is not connected, with its word. */
  public Optional<Disconnected> looseStar() {
    return certificate.verdict().stars() instanceof Disconnected loose
        ? Optional.of(loose)
        : Optional.empty();
  }

  /** That star in the input syntax. */
  public Optional<String> failingStar() {
    return looseStar().map(this::text);
  }

  /** The letters of that star's word. */
  public Optional<List<String>> failingWord() {
    return looseStar().map(loose -> names(loose.word()));
  }

  /** The word that needs as many blocks as the lower bound on the uniform rank says. */
  public Optional<List<String>> rankWord() {
    return Optional.ofNullable(certificate.witness().scattered()).map(gap -> names(gap.word()));
  }

  /** A clause for the stars and one for the rank, as far as the certificate speaks of them. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    if (certificate.verdict().stars() != null) {
      findings.add(looseStar().map(this::explain).orElse("the expression is star-connected"));
    }
    UniformRank rank = certificate.verdict().uniformRank();
    Scattered gap = certificate.witness().scattered();
    if (rank != null) {
      findings.add(
          gap == null
              ? rank.words()
              : "%s: the word %s needs rank %d"
                  .formatted(rank.words(), WordText.of(alphabet(), gap.word()), rank.atLeast()));
    }
    return findings;
  }

  private Alphabet alphabet() {
    return certificate.problem().alphabet();
  }

  private List<String> names(int[] word) {
    return Arrays.stream(word).mapToObj(alphabet()::name).toList();
  }

  private String text(Disconnected loose) {
    return new ExpressionWriter(alphabet(), certificate.problem().expression())
        .text(loose.star(), WIDTH);
  }

  private String explain(Disconnected loose) {
    int[] behind =
        Arrays.stream(loose.word())
            .filter(a -> Arrays.stream(loose.ahead()).noneMatch(b -> a == b))
            .distinct()
            .sorted()
            .toArray();
    return Printable.line(
        String.format(
            "the expression is not star-connected: %s repeats the word %s, in which {%s} can overtake {%s}",
            text(loose),
            WordText.of(alphabet(), loose.word()),
            WordText.of(alphabet(), loose.ahead()),
            WordText.of(alphabet(), behind)));
  }
}
