package org.tracecert.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tracecert.certificates.expressions.Alphabet;
import org.tracecert.certificates.expressions.AutomatonCertificate.UniformRank;
import org.tracecert.questions.Result;
import org.tracecert.questions.expressions.AutomatonAnswer;

/** The answer to an {@link AutomatonQuery}. */
public final class AutomatonResult extends QueryResult {
  /** A move of the automaton, whose states are numbered from 0. */
  public record Transition(int from, String letter, int to) {}

  private final AutomatonAnswer answer;

  AutomatonResult(Result.Answered<AutomatonAnswer> result) {
    super(result);
    answer = result.answer();
  }

  /** The number of states. The automaton starts in state 0. */
  public int states() {
    return answer.certificate().verdict().states();
  }

  /** The accepting states, in increasing order. */
  public List<Integer> accepting() {
    return Arrays.stream(answer.certificate().verdict().accepting()).boxed().toList();
  }

  /** A state may have several transitions with one letter. */
  public List<Transition> transitions() {
    Alphabet alphabet = answer.certificate().problem().alphabet();
    return Arrays.stream(answer.certificate().verdict().transitions())
        .map(move -> new Transition(move[0], alphabet.name(move[1]), move[2]))
        .toList();
  }

  /** Whether it accepts all words of the language. It never accepts any other. */
  public boolean exact() {
    return answer.certificate().verdict().exact();
  }

  /** A star that is not connected, or none if the expression is star-connected. */
  public Optional<String> failingStar() {
    return answer.failingStar();
  }

  /** A word of that star's body that is not connected. */
  public Optional<List<String>> failingWord() {
    return answer.failingWord();
  }

  /** No uniform rank is below this. It is 0 without {@link AutomatonQuery#leastRank}. */
  public int rankAtLeast() {
    return bounds().map(UniformRank::atLeast).orElse(0);
  }

  /** A uniform rank that has been proved. It is the least one if it equals {@link #rankAtLeast}. */
  public Optional<Integer> rankAtMost() {
    return bounds().map(UniformRank::atMost);
  }

  /** A word of the language that needs the rank {@link #rankAtLeast}, unless that is 0. */
  public Optional<List<String>> rankWord() {
    return answer.rankWord();
  }

  private Optional<UniformRank> bounds() {
    return Optional.ofNullable(answer.certificate().verdict().uniformRank());
  }

  @Override
  public String explanation() {
    String built = exact() ? ", exact; " : ", an under-approximation; ";
    return verdict()
        + limit().map(limit -> ": " + limit).orElse(built + String.join("; ", answer.findings()));
  }
}
