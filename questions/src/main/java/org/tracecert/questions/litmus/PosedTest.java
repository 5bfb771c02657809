package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.litmus.LitmusProblem.Quantifier;
import org.tracecert.certificates.litmus.Model;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.EventProgram.Exclusion;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.engines.Budget;
import org.tracecert.engines.relational.AxiomaticEngine;
import org.tracecert.engines.relational.FaultyExecution;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatReading;
import org.tracecert.formats.herd.KindsFile.Kind;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.LitmusTest;
import org.tracecert.formats.litmus.LoweredTest;
import org.tracecert.formats.lowering.LoweringOptions;
import org.tracecert.formats.lowering.LoweringOptions.Detail;
import org.tracecert.formats.lowering.TestLowering;
import org.tracecert.formats.lowering.TestTooLarge;
import org.tracecert.questions.Failure;

/** A test that has been read, under the user's model and options. */
final class PosedTest {
  /** How a problem's conditions give a bound on loops other than the default. */
  static final String UNROLLED = "the bound on loops is ";

  /** The condition of a problem whose quantifier comes from {@code -kinds}. */
  static final String KIND_GIVEN = "a kinds file gives the quantifier";

  final Input input;
  final LitmusTest test;
  private final LitmusOptions options;
  private final CatReading reading;
  private final LoweredTest lowered;

  PosedTest(Input input, LitmusOptions options) {
    this.input = input;
    this.options = options;
    this.test = LitmusReader.parse(input);
    this.reading = options.models.modelFor(test, test.variants());
    reading.warnings().forEach(input::warn);
    if (test.architecture().equals("C")) {
      options.macroWarnings.forEach(input::warn);
    }
    if (reading.builtIn() && reading.model().name().equals("armv8")) {
      test.warnOfNonShareableBarriers();
    }
    if (reading.catdep() && test.architecture().equals("C")) {
      throw test.error("a model with catdep is not supported for a C test");
    }
    this.lowered = lower(detail(), options.models.hasVariant("mixed"));
  }

  RelationalProblem problem() {
    return lowered.problem();
  }

  boolean hasBuiltInModel() {
    return reading.builtIn();
  }

  private Detail detail() {
    return reading.catdep()
        ? Detail.REGISTERS
        : reading.builtIn() ? Detail.ACCESSES : Detail.BRANCHES;
  }

  /** A test that turns out to mix sizes also gets the model that it would with that variant. */
  private LoweredTest lower(Detail detail, boolean mixed) {
    LoweredTest first = lower(reading, detail, mixed);
    if (!first.mixed() || !reading.asksForMixed()) {
      return first;
    }
    List<String> variants = Stream.concat(test.variants().stream(), Stream.of("mixed")).toList();
    return lower(options.models.modelFor(test, variants), detail, true);
  }

  private LoweredTest lower(CatReading model, Detail detail, boolean mixed) {
    try {
      LoweredTest plain =
          test.lower(
              new LoweringOptions(model.model(), detail, options.unroll, mixed),
              options.macros,
              options.models.hasVariant("lkmmv2"));
      return new LoweredTest(withOptions(plain.problem()), input, plain.offsets(), plain.mixed());
    } catch (TestTooLarge e) {
      throw Failure.limitReached(String.valueOf(e.getMessage()));
    }
  }

  private RelationalProblem withOptions(RelationalProblem problem) {
    List<String> conditions = new ArrayList<>(problem.conditions());
    int bound = test.unroll(options.unroll);
    if (bound != LitmusReader.DEFAULT_UNROLL) {
      conditions.add(UNROLLED + bound);
    }
    Kind kind = options.kindOf(test.name());
    Quantifier quantifier = kind == null ? problem.quantifier() : kind.quantifier();
    if (quantifier != problem.quantifier()) {
      conditions.add(KIND_GIVEN);
    }
    return new RelationalProblem(
        problem.name(),
        problem.architecture(),
        conditions,
        problem.model(),
        problem.program(),
        problem.locations(),
        problem.observed(),
        quantifier,
        problem.proposition());
  }

  /**
   * What else a certificate of this test may have as its problem. Only the search may show that
   * sizes are mixed, and a model that comes from a certificate does not say which events it sees.
   */
  Stream<RelationalProblem> otherProblems() {
    List<Detail> details = options.models.isGiven() ? List.of(Detail.values()) : List.of(detail());
    return details.stream()
        .flatMap(detail -> Stream.of(false, true).map(mixed -> lower(detail, mixed).problem()));
  }

  /** The test as a certificate of format 1 states it, if there can be such a one. */
  Optional<LitmusProblem> formatOneProblem() {
    boolean plain = reading.builtIn() && reading.model().conditions().isEmpty();
    return Stream.of(Model.values())
        .filter(
            model -> plain && model.name().toLowerCase(Locale.ROOT).equals(reading.model().name()))
        .findFirst()
        .flatMap(model -> test.basicForm(model, options.unroll))
        .map(LitmusFile::problem);
  }

  RelationalCertificate solve(Budget budget) {
    RelationalCertificate certificate;
    try {
      certificate = AxiomaticEngine.solve(lowered.problem(), budget);
    } catch (FaultyExecution fault) {
      if (lowered.mixed()) {
        throw lowered.error(fault.exclusion(), fault.getMessage());
      }
      certificate = solveMixed(budget);
    }
    report(certificate);
    return certificate;
  }

  /** A fault may be no more than a computed address that meets an access of another size. */
  private RelationalCertificate solveMixed(Budget budget) {
    LoweredTest mixed = lower(detail(), true);
    try {
      return AxiomaticEngine.solve(mixed.problem(), budget);
    } catch (FaultyExecution fault) {
      throw mixed.error(fault.exclusion(), fault.getMessage());
    }
  }

  private void report(RelationalCertificate certificate) {
    for (String flag : certificate.verdict().flags()) {
      if (flag.startsWith(CatReading.FAILED_ASSERTION)) {
        throw test.error("this test has a " + flag);
      }
    }
    if (certificate.problem().conditions().contains(TestLowering.TORN)) {
      if (!options.models.hasVariant("mixed") && !test.variants().contains("mixed")) {
        throw test.error(
            "this test mixes sizes, and %s; to accept that, give -variant mixed"
                .formatted(TestLowering.TORN));
      }
      input.warn(TestLowering.TORN);
    }
    for (int index : certificate.verdict().leftOut()) {
      Exclusion exclusion = certificate.problem().program().exclusions().get(index);
      if (exclusion.cause() == Cause.OPEN) {
        input.warn("executions are left out in which " + exclusion.reason());
      }
    }
    if (certificate.verdict().circular()) {
      input.warn("executions are left out in which a value is computed from itself");
    }
  }
}
