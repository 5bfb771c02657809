package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.certificates.programs.ReorderingModel;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.engines.Budget;
import org.tracecert.engines.programs.ProgramEngine;
import org.tracecert.engines.robustness.RandomWhileTexts.Style;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.formats.programs.WhileSource;
import org.tracecert.formats.robustness.WhileFile;

/** A While program ends in the same states for {@code robust} as for {@code run}. */
class WhileTranslationTest {
  @Provide
  Arbitrary<String> programs() {
    return Arbitraries.of(Style.BRACES, Style.BARE, Style.KEYWORDS)
        .flatMap(style -> Arbitraries.randomValue(random -> RandomWhileTexts.of(random, style)));
  }

  @Provide
  Arbitrary<String> withoutTests() {
    return Arbitraries.randomValue(random -> RandomWhileTexts.of(random, Style.STRAIGHT));
  }

  @Property(tries = 100, seed = "171")
  void withoutBuffersTheFinalStatesAreThoseOfRun(@ForAll("programs") String text) {
    assertThat(translated(text, null)).isEqualTo(run(text, ReorderingModel.SC));
  }

  /** A test waits for its thread's stores under {@code run --model tso}, which x86 does not do. */
  @Property(tries = 100, seed = "172")
  void withoutTestsTheFinalStatesUnderTsoAreThoseOfRun(@ForAll("withoutTests") String text) {
    assertThat(translated(text, Buffering.TSO)).isEqualTo(run(text, ReorderingModel.TSO));
  }

  @Property(tries = 50, seed = "173")
  void runFindsNoOtherFinalStateUnderTso(@ForAll("programs") String text) {
    assertThat(translated(text, Buffering.TSO)).containsAll(run(text, ReorderingModel.TSO));
  }

  @Property(tries = 100, seed = "174")
  void withBuffersTheFinalStatesAreThoseOfTheProblemOfRun(
      @ForAll("programs") String text, @ForAll Buffering model) {
    RunThreads threads = new RunThreads(WhileReader.read(input(text), ReorderingModel.TSO));
    assertThat(translated(text, model)).isEqualTo(BufferedFinalStates.of(threads, model));
  }

  /** With the names of {@code run}, which qualifies only those that several threads have. */
  private static Set<Map<String, Integer>> translated(String text, @Nullable Buffering model) {
    TransitionProgram program = new WhileFile(input(text), Buffering.TSO).program();
    List<String> known =
        WhileReader.loadsAndStores(input(text), "tso").variables().stream()
            .map(WhileSource.Variable::name)
            .toList();
    return BufferedFinalStates.of(new TranslatedThreads(program, Set.of()), model).stream()
        .map(
            state ->
                state.entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            entry ->
                                known.contains(entry.getKey())
                                    ? entry.getKey()
                                    : entry.getKey().substring(2),
                            Map.Entry::getValue)))
        .collect(Collectors.toSet());
  }

  /** Where an assertion can fail, {@code run} lists no states, and there is nothing to compare. */
  private static Set<Map<String, Integer>> run(String text, ReorderingModel model) {
    ProgramVerdict verdict =
        ProgramEngine.explore(WhileReader.read(input(text), model), true, new Budget(null, 5000L))
            .certificate()
            .verdict();
    Assume.that(verdict.outcome() == ProgramVerdict.Outcome.EXPLORED);
    return verdict.states().stream()
        .map(
            state -> {
              Map<String, Integer> values = new HashMap<>();
              state.forEach((name, value) -> values.put(name, value.intValueExact()));
              values.values().removeIf(value -> value == 0);
              return values;
            })
        .collect(Collectors.toSet());
  }

  private static Input input(String text) {
    return Input.ofText("program", text);
  }
}
