package org.tracecert.certificates.expressions.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.check.Allowance;

/** The equations, the rules of inclusion and the derivatives, with cases on both sides of each. */
class ExpressionRulesTest {
  @ParameterizedTest
  @CsvSource({
    "0+a, a", "a+0, a", "a+a, a", "a+b, (a+b)", "0a, 0", "a0, 0", "1a, a", "a1, a",
    "0|a, 0", "a|0, 0", "1|a, a", "a|1, a", "a|a, (a|a)", "0*, 1", "1*, 1", "a**, a*",
    "(ab)c, abc", "(ab+0)c, abc", "(ab)|c, (ab|c)", "(a|b)|c, ((a|b)|c)", "(a|b)c, (a|b)c",
        "a*a*, a*", "a*a*b, a*b", "(ba*)a*, ba*",
    "a*b*, a*b*", "aa, aa", "a*|a*, (a*|a*)"
  })
  void theProblemAndATableAreSimplifiedAlike(String text, String simplified) {
    RegexTerms terms = new RegexTerms(RegexSyntax.language(text, ""), Allowance.forTables());
    assertThat(RegexSyntax.text(terms.expression)).isEqualTo(simplified);
    assertThat(RegexSyntax.term(terms, text)).isSameAs(terms.expression);
  }

  @ParameterizedTest
  @CsvSource({
    "0, false",
    "1, true",
    "a, false",
    "a*, true",
    "a+1, true",
    "1+a, true",
    "a+b, false",
    "a*b*, true",
    "a*b, false",
    "ab*, false",
    "a*|b*, true",
    "a*|b, false",
    "a|b*, false"
  })
  void nullable(String text, boolean nullable) {
    assertThat(RegexSyntax.term(RegexSyntax.derivatives("", false).terms, text).nullable)
        .isEqualTo(nullable);
  }

  /** Each case that is refused is a false inclusion. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      '',  0,        a,          true
      '',  1,        a*,         true
      '',  1,        a,          false
      '',  aa,       a,          false
      '',  a,        b,          false
      '',  a,        a+b,        true
      '',  b,        a+b,        true
      '',  ab,       a+b,        false
      '',  b+a,      a+b+c,      true
      '',  a+aa,     a+b,        false
      '',  aa+a,     a+b,        false
      '',  a+b,      (a+b)c*,    true
      '',  a+cd,     (a+cd)b*,   true
      '',  a+b,      a*b*,       true
      '',  a+b,      (a+b)c,     false
      '',  a+b,      (a+b+c)(1+d), true
      '',  a,        a*,         true
      '',  a*,       (a+b)*,     true
      '',  ab,       (a+b)*,     true
      '',  ab,       (ab)*,      true
      '',  a,        (ab)*,      false
      '',  a*,       (ab)*,      false
      '',  ab,       (aa+b)*,    false
      '',  ba,       (aa+b)*,    false
      '',  aa|bb,    (aa+bb)*,   false
      '',  a|b,      a*|b*,      true
      '',  ab,       a*|b*c,     false
      '',  aa|b,     a|b,        false
      '',  a|bb,     a|b,        false
      '',  a*,       a|a,        false
      '',  a,        a|b*,       true
      '',  b,        a*|b,       true
      '',  a,        a|b,        false
      '',  b,        a|b,        false
      '',  aa,       a|b*,       false
      '',  bb,       a*|b,       false
      '',  aab,      a*b,        true
      '',  aab,      ab,         false
      '',  b,        a*b,        true
      '',  b,        ab,         false
      '',  ba,       ab,         false
      ab,  ba,       ab,         true
      ab,  ab,       ba,         false
      ab,  b,        ab,         false
      ab,  bc,       (a+c)b,     false
      ab,  ba,       (a+c)b,     true
      ab,  (b+c)a,   a(b+c),     false
      ab ac, (b+c)a, a(b+c),     true
      """)
  void inclusion(String swaps, String s, String t, boolean within) {
    ReorderingDerivatives derivatives = RegexSyntax.derivatives(swaps, false);
    RegexTerms terms = derivatives.terms;
    assertThat(
            new InclusionRules(derivatives)
                .covered(RegexSyntax.term(terms, s), List.of(RegexSyntax.term(terms, t))))
        .isEqualTo(within);
  }

  /** Along b, which may overtake a. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      a,          '',              ''
      b,          1,               1
      ba+bc,      a c,             a c
      b(a+c),     (a+c),           a c
      ab,         a,               a
      cb,         '',              ''
      (a+c+1)b,   (a+1),           a 1
      b*b,        b*b 1,           b*b 1
      (a+cb+bc)*, a*c(a+(cb+bc))*, a*c(a+(cb+bc))*
      bc|bd,      (c|bd) (bc|d),   (c|bd) (bc|d)
      b|(a+c),    (a+c),           a c
      """)
  void derivatives(String text, String parts, String summands) {
    assertThat(parts(text, false)).isEqualTo(parts);
    assertThat(parts(text, true)).isEqualTo(summands);
  }

  /** Along b, which may overtake a. Commas are written as dots. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      abc,        9, a.c
      abc,        0, ''
      abc+b,      1, 1.1 a.c
      cb,         9, ''
      (ab)*,      9, a.(ab)*
      (a+b)*,     9, a*.(a+b)*
      ab|c,       9, 1.(a|c)
      c.b,        9, ''
      c.a.b,      9, ''
      (a+c).b,    9, a.1 a.1.1
      (a+c).b,    1, a.1
      b.c,        2, 1.1.c 1.c
      a.ab.c,     2, a.a.c
      a.bd.c,     2, a.d.c
      a.abd.c,    2, ''
      a.a*bd*.c,  3, a.a*.c a.a*.d*.c a.c a.d*.c
      """)
  void refinedDerivatives(String list, int rank, String expected) {
    ReorderingDerivatives derivatives = RegexSyntax.derivatives("ab", false);
    Set<String> found = new TreeSet<>();
    new RefinedDerivatives(derivatives, rank)
        .step(
            Pattern.compile("\\.")
                .splitAsStream(list)
                .map(text -> RegexSyntax.term(derivatives.terms, text))
                .toList(),
            1,
            next ->
                found.add(next.stream().map(RegexSyntax::text).collect(Collectors.joining("."))));
    assertThat(String.join(" ", found)).isEqualTo(expected);
  }

  private static String parts(String text, boolean spread) {
    ReorderingDerivatives derivatives = RegexSyntax.derivatives("ab", spread);
    return derivatives.parts(RegexSyntax.term(derivatives.terms, text), 1).stream()
        .map(RegexSyntax::text)
        .collect(Collectors.joining(" "));
  }
}
