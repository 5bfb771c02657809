package org.tracecert.kernel.expressions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InclusionTest {
  @Test
  void whatIsShownHolds() {
    Random random = new Random(7);
    int shown = 0;
    for (int round = 0; round < 400; round++) {
      Definition definition = Definition.random(random);
      Expr s = definition.random(random, 2);
      Expr t = definition.random(random, 3);
      if (new Inclusion(definition.reordering).within(s, t)) {
        assertThat(definition.words(t)).containsAll(definition.words(s));
        shown++;
      }
    }
    assertThat(shown).isGreaterThan(20);
  }

  /** On these cases the rules are complete, so the definition gives the answer. */
  @ParameterizedTest
  @CsvSource({
    "0, a",
    "1, a*",
    "1, a",
    "aa, a",
    "b, a+b",
    "a, a+b",
    "ab, a+b",
    "b+a, a+b+c",
    "a+aa, a+b",
    "aa+a, a+b",
    "a+cd, (a+cd)b*",
    "a+b, a*b*",
    "a+c, (a+c)d",
    "a*, (a+b)*",
    "ac, (a+c)*",
    "ac, (ac)*",
    "a, (ac)*",
    "a*, (ac)*",
    "ac, (aa+c)*",
    "ca, (aa+c)*",
    "aa|cc, (aa+cc)*",
    "a|c, a*|c*",
    "aa|c, a|c",
    "a|cc, a|c",
    "a, a|c*",
    "c, a*|c",
    "a, a|c",
    "c, a|c",
    "aa, a|c*",
    "cc, a*|c",
    "aac, a*c",
    "aac, ac",
    "c, a*c",
    "ca, ac",
    "ba, ab",
    "ab, ba",
    "b, ab",
    "bc, (a+c)b",
    "ba, (a+c)b",
    "(b+c)a, a(b+c)"
  })
  void eachRuleAndItsNearMisses(String smaller, String larger) {
    Definition definition = new Definition("ab");
    Expr s = definition.read(smaller);
    Expr t = definition.read(larger);
    assertThat(new Inclusion(definition.reordering).within(s, t))
        .isEqualTo(definition.words(t).containsAll(definition.words(s)));
  }
}
