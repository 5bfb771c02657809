package org.tracecert.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExpressionQueryTest {
  private static final Document AB = Document.ofText("ab.rel", "letters a b\nindependent a b");

  @Test
  void aMemberHasItsSourceAndAnotherWordItsReason() {
    assertThat(MemberQuery.of("(a b)*", "b a").relation(AB).answer().source())
        .contains(List.of("a", "b"));
    MemberResult other = MemberQuery.of("a b", "b b").relation(AB).answer();
    assertThat(other.member()).isFalse();
    assertThat(other.source()).isEmpty();
    assertThat(other.explanation())
        .isEqualTo("non-member\nNo word of the expression goes on with b at letter 2.");
  }

  @Test
  void derivativesAreText() {
    DeriveQuery query = DeriveQuery.of("a b", "b").relation(AB);
    assertThat(query.answer().derivatives()).containsExactly(List.of("a"));
    assertThat(query.kind("refined").answer().derivatives()).containsExactly(List.of("a", "1"));
  }

  @Test
  void anAutomatonHasItsTransitionsByLetter() {
    AutomatonResult single = AutomatonQuery.of("b").relation(AB).answer();
    assertThat(single.states()).isEqualTo(2);
    assertThat(single.accepting()).containsExactly(1);
    assertThat(single.transitions()).containsExactly(new AutomatonResult.Transition(0, "b", 1));
    assertThat(single.exact()).isTrue();
    assertThat(single.failingStar()).isEmpty();
    AutomatonResult truncated = AutomatonQuery.of("(a b)*").relation(AB).rank(1).answer();
    assertThat(truncated.exact()).isFalse();
    assertThat(truncated.failingStar()).contains("(a b)*");
  }

  @Test
  void theLeastRankComesWithTheWordThatNeedsIt() {
    AutomatonResult result = AutomatonQuery.of("a b a b").relation(AB).leastRank().answer();
    assertThat(result.rankAtLeast()).isEqualTo(2);
    assertThat(result.rankAtMost()).contains(2);
    assertThat(result.rankWord().orElseThrow()).hasSize(4);
    assertThat(result.statement().orElseThrow()).endsWith("the least uniform rank is 2");
  }

  @Test
  void withoutAnAutomatonTheLooseStarIsStillProved() {
    AutomatonQuery query = AutomatonQuery.of("(a b)*").relation(AB);
    assertThatThrownBy(query::answer).isInstanceOf(UnknownException.class);
    AutomatonResult result = query.allowPartial().answer();
    assertThat(result.verdict()).isEqualTo("unknown");
    assertThat(result.failingWord()).contains(List.of("a", "b"));
    assertThat(result.statement().orElseThrow()).contains("not star-connected");
  }

  @Test
  void optionsThatDoNotFitAreBadInput() {
    Map<String, Query<?, ?>> refused =
        Map.of(
            "must not be negative",
            AutomatonQuery.of("a").relation(AB).rank(-1),
            "goes with --kind refined",
            DeriveQuery.of("a", "a").relation(AB).rank(1),
            "need a fixed relation",
            DeriveQuery.of("T|w(x)|1", "").relation("tso"),
            "do not go together",
            AutomatonQuery.of("a").relation(AB).rank(1).leastRank(),
            "no expression with '||'",
            AutomatonQuery.of("a || b").relation(AB).leastRank(),
            "expression:1:11: under a relation that depends",
            MemberQuery.of("(T|w(x)|1 || U|w(x)|1)*", "").relation("tso"),
            "expression:1:3: ",
            MemberQuery.of("a c", "").relation(AB));
    refused.forEach(
        (cause, query) ->
            assertThatThrownBy(query::answer)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause));
  }
}
