package org.tracecert.engines.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracecert.engines.robustness.RandomWhileTexts.SLOT;
import static org.tracecert.tests.support.Certificates.assertRejected;
import static org.tracecert.tests.support.Certificates.assertValid;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.robustness.Buffering;
import org.tracecert.certificates.robustness.FencesCertificate;
import org.tracecert.certificates.robustness.Place;
import org.tracecert.certificates.robustness.RobustnessCertificate;
import org.tracecert.certificates.robustness.RobustnessCertificate.Verdict;
import org.tracecert.certificates.robustness.RobustnessProblem;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.TransitionProgram.Code;
import org.tracecert.certificates.robustness.TransitionProgram.Origin;
import org.tracecert.certificates.robustness.TrencherTexts;
import org.tracecert.engines.Budget;
import org.tracecert.engines.robustness.RandomWhileTexts.Style;
import org.tracecert.formats.Input;
import org.tracecert.formats.robustness.WhileFile;

/** Verdicts on random While programs, and fences that are written back into their text. */
class WhileRepairTest {
  @Provide
  Arbitrary<String> programs() {
    return Arbitraries.of(Style.BRACES, Style.BARE, Style.KEYWORDS)
        .flatMap(style -> Arbitraries.randomValue(random -> RandomWhileTexts.of(random, style)));
  }

  @Provide
  Arbitrary<String> straight() {
    return Arbitraries.randomValue(random -> RandomWhileTexts.of(random, Style.STRAIGHT));
  }

  @Provide
  Arbitrary<String> withSlots() {
    return Arbitraries.randomValue(random -> RandomWhileTexts.of(random, Style.SLOTS));
  }

  @Property(tries = 60, seed = "181")
  void bothMethodsGiveTheVerdictOfBruteForce(
      @ForAll("straight") String text, @ForAll Buffering model) {
    RobustnessProblem problem = problem(text, model);
    boolean violates = RobustnessBruteForce.violates(problem, Set.of(), TrencherTexts.ALL_STEPS);
    assertThat(isRobust(text, model)).isEqualTo(!violates);
    assertThat(ThreeHeadedDecision.violation(problem, Set.of(), Budget.unlimited()).isPresent())
        .isEqualTo(violates);
  }

  @Property(tries = 300, seed = "182")
  void theWrittenProgramIsRobust(@ForAll("programs") String text, @ForAll Buffering model) {
    FencesCertificate repair = RobustnessEngine.fences(problem(text, model), Budget.unlimited());
    Checker.check(repair);
    List<Place> fences = repair.verdict().fences();
    String written = file(text).withFences(fences);
    assertThat(isRobust(written, model)).as(written).isTrue();
    assertThat(StringUtils.countMatches(written, "fence"))
        .isEqualTo(StringUtils.countMatches(text, "fence") + fences.size());
    assertThat(withoutFences(written)).isEqualTo(withoutFences(text));
  }

  /** A program with fences is the old one with an {@code mfence} ahead of each of those states. */
  @Property(tries = 400, seed = "183")
  void aFenceCanBeWrittenAtAnyStatement(@ForAll("programs") String text, @ForAll long seed) {
    TransitionProgram program = file(text).program();
    Random random = new Random(seed);
    List<Place> fences = entries(program).stream().filter(unused -> random.nextBoolean()).toList();
    String written = file(text).withFences(fences);
    TransitionProgram fenced = file(written).program();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      assertThat(paths(fenced, thread, List.of()))
          .as(written)
          .isEqualTo(paths(program, thread, fences));
    }
  }

  @Property(tries = 150, seed = "184")
  void noFewerFencesInTheTextDo(@ForAll("withSlots") String slotted, @ForAll Buffering model) {
    RobustnessProblem problem = problem(slotted.replace(SLOT, ""), model);
    int needed = RobustnessEngine.fences(problem, Budget.unlimited()).verdict().fences().size();
    if (needed > 0) {
      assertThat(filled(slotted, needed - 1)).noneMatch(text -> isRobust(text, model));
    }
  }

  /** The program is not robust. With values that wrap round, its first thread would do nothing. */
  @Example
  void aClosedSetThatOverflowsProvesNothingOfWhile() {
    RobustnessProblem exact =
        problem(
            "n := 65536; (n * n > 0)?; [x] := 1; r := [y] || [y] := 1; r := [x]", Buffering.TSO);
    TransitionProgram wrapping =
        new TransitionProgram(exact.program().threads(), exact.program().locations(), false);
    RobustnessCertificate proof =
        RobustnessEngine.decide(
            new RobustnessProblem(Buffering.TSO, wrapping), false, Budget.unlimited());
    assertThat(assertValid(proof)).startsWith("the program is robust");
    assertRejected("overflow", new RobustnessCertificate(exact, proof.verdict(), proof.witness()));
  }

  /** The texts with a fence in this many of the slots. */
  private static List<String> filled(String slotted, int fences) {
    if (fences == 0 || !slotted.contains(SLOT)) {
      return List.of(slotted.replace(SLOT, ""));
    }
    List<String> texts = new ArrayList<>(filled(slotted.replaceFirst(SLOT, "fence; "), fences - 1));
    texts.addAll(filled(slotted.replaceFirst(SLOT, ""), fences));
    return texts;
  }

  /** The states at which a statement or a further round begins, as opposed to those inside one. */
  private static List<Place> entries(TransitionProgram program) {
    List<Place> places = new ArrayList<>();
    for (int t = 0; t < program.threads().size(); t++) {
      Code code = program.threads().get(t);
      List<Origin> origins = Objects.requireNonNull(program.source()).get(t);
      int thread = t;
      IntStream.range(0, origins.size())
          .filter(state -> code.transitions().stream().anyMatch(edge -> edge.from() == state))
          .filter(state -> origins.indexOf(origins.get(state)) == state)
          .filter(state -> !origins.get(state).equals(origins.get(code.initial())))
          .forEach(state -> places.add(new Place(thread, state)));
    }
    return places;
  }

  /** The thread's control graph, unfolded to a depth, as a tree of instructions. */
  private static String paths(TransitionProgram program, int thread, List<Place> fences) {
    Code code = program.threads().get(thread);
    Set<Integer> fenced =
        fences.stream()
            .filter(place -> place.thread() == thread)
            .map(Place::state)
            .collect(Collectors.toSet());
    return paths(code, code.initial(), fenced, 14);
  }

  private static String paths(Code code, int state, Set<Integer> fenced, int depth) {
    StringBuilder tree = new StringBuilder(fenced.contains(state) && depth > 0 ? "fence " : "");
    for (TransitionProgram.Transition edge : code.transitions()) {
      if (edge.from() == state && depth > 0) {
        tree.append(
            edge.instruction() instanceof TransitionInstruction.Mfence
                ? "fence " + paths(code, edge.to(), fenced, depth)
                : "(" + edge.instruction() + paths(code, edge.to(), fenced, depth - 1) + ")");
      }
    }
    return tree.toString();
  }

  private static String withoutFences(String text) {
    return text.replaceAll("fence|[;(){}\\s]", "");
  }

  private static boolean isRobust(String text, Buffering model) {
    return RobustnessEngine.decide(problem(text, model), Budget.unlimited()).verdict()
        == Verdict.ROBUST;
  }

  private static RobustnessProblem problem(String text, Buffering model) {
    return new RobustnessProblem(model, file(text).program());
  }

  private static WhileFile file(String text) {
    return new WhileFile(Input.ofText("program", text), Buffering.PSO);
  }
}
