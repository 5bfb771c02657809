package org.tracecert.questions.expressions;

import java.util.Arrays;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.MembershipCertificate.Derivation;
import org.tracecert.kernel.expressions.Scattering;

/** How the prefixes of a member lie in the expression's own word, which is called the source. */
public record ScatteringText(Alphabet alphabet, Derivation derivation) {
  /** The most blocks into which any prefix is scattered. */
  public int highestDegree() {
    return Scattering.highestDegree(derivation.positions());
  }

  /** The start of the source, with the blocks of a prefix in brackets. */
  public String ofPrefix(int prefix, int shown) {
    Scattering scattering =
        new Scattering(
            Arrays.stream(derivation.source(), 0, shown).boxed().toList(),
            Arrays.stream(derivation.positions(), 0, shown).mapToObj(at -> at < prefix).toList());
    StringBuilder text = new StringBuilder(prefix + ":");
    for (int i = 0; i < shown; i++) {
      boolean ends =
          scattering.marked().get(i) && (i + 1 == shown || !scattering.marked().get(i + 1));
      text.append(scattering.startsBlock(i) ? " [" : " ");
      text.append(WordText.letter(alphabet, derivation.source()[i])).append(ends ? "]" : "");
    }
    return text + (shown < derivation.source().length ? " ..." : "");
  }
}
