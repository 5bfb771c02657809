package org.tracecert.engines.relational;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.relational.EventProgram;
import org.tracecert.certificates.relational.LogAuditCertificate;
import org.tracecert.certificates.relational.ProblemSketch;
import org.tracecert.certificates.relational.RandomRelationalProblems;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.certificates.relational.RelationalVerdict;
import org.tracecert.certificates.relational.ValueTerm;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.cat.CatReading;
import org.tracecert.formats.cat.ModelRequest;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.LitmusTest;
import org.tracecert.formats.lowering.LoweringOptions;
import org.tracecert.formats.lowering.LoweringOptions.Detail;

/** Litmus results, true and forged, for the tests of the other judges. */
public final class JudgedResults {
  private static final long[] CORNERS = {0, 1, -1, 7, -7, 65, Long.MIN_VALUE, Long.MAX_VALUE};

  private JudgedResults() {}

  public static RelationalCertificate example(String name, String model) {
    return ofFile(Path.of("examples/litmus", name + ".litmus"), model);
  }

  public static RelationalCertificate ofFile(Path file, String model) {
    LitmusTest test = LitmusReader.parse(Input.of(file));
    CatReading reading = CatReader.read(ModelRequest.of(model), test.architecture());
    Detail detail = reading.catdep() ? Detail.REGISTERS : Detail.ACCESSES;
    return solve(
        test.lower(new LoweringOptions(reading.model(), detail, LitmusReader.DEFAULT_UNROLL, false))
            .problem());
  }

  /** Two seeds in three have lemmas. */
  public static RelationalCertificate random(int seed) {
    return AxiomaticEngine.solve(
        RandomRelationalProblems.of(seed), Budget.unlimited(), new SearchTuning(seed % 3, 1000));
  }

  public static RelationalCertificate solve(RelationalProblem problem) {
    return AxiomaticEngine.solve(problem, Budget.unlimited());
  }

  /** Its one state holds the operator's result on each pair of some awkward words. */
  public static RelationalCertificate arithmetic(ValueTerm.Operator operator) {
    ProblemSketch sketch = new ProblemSketch();
    for (long left : CORNERS) {
      for (long right : CORNERS) {
        sketch.observe(
            sketch.value(
                new ValueTerm.Apply(operator, sketch.constant(left), sketch.constant(right))));
      }
    }
    return solve(sketch.problem());
  }

  /** Each thread writes what it has read, and no axiom keeps them from reading each other. */
  public static RelationalCertificate outOfThinAir() {
    ProblemSketch sketch = new ProblemSketch();
    for (int thread = 0; thread < 2; thread++) {
      sketch.write(EventProgram.INITIAL, 10 + thread, sketch.constant(0));
      int loaded = sketch.loaded(sketch.read(thread, 10 + thread));
      sketch.write(thread, 11 - thread, loaded);
      sketch.observe(loaded);
    }
    return solve(sketch.problem());
  }

  public static RelationalCertificate withStates(RelationalCertificate valid, List<long[]> states) {
    RelationalVerdict v = valid.verdict();
    return with(
        valid,
        new RelationalVerdict(
            states, v.positive(), v.negative(), v.ok(), v.flags(), v.leftOut(), v.circular()));
  }

  public static RelationalCertificate withoutState(RelationalCertificate valid, int dropped) {
    List<long[]> states = new ArrayList<>(valid.verdict().states());
    states.remove(dropped);
    return withStates(valid, states);
  }

  /** The same states and counts, with other remarks on them. */
  public static RelationalCertificate withRemarks(
      RelationalCertificate valid, List<String> flags, List<Integer> leftOut, boolean circular) {
    RelationalVerdict v = valid.verdict();
    return with(
        valid,
        new RelationalVerdict(
            v.states(), v.positive(), v.negative(), v.ok(), flags, leftOut, circular));
  }

  public static RelationalCertificate with(RelationalCertificate valid, RelationalVerdict verdict) {
    return new RelationalCertificate(valid.problem(), verdict, valid.witness());
  }

  /** A log of store buffering under SC that lacks one state, has a forbidden one, and says Ok. */
  public static LogAuditCertificate refutedLog() {
    RelationalCertificate result = example("SB", "sc");
    List<long[]> logged = new ArrayList<>(result.verdict().states());
    logged.set(0, new long[] {0, 0});
    List<LogAuditCertificate.Observation> said = List.of(LogAuditCertificate.Observation.SOMETIMES);
    return LogComparison.audit(
        new LogAuditCertificate.Problem(result.problem(), logged, true, true, said), result);
  }

  public static LogAuditCertificate withFindings(
      LogAuditCertificate valid, List<long[]> forbidden, List<long[]> missing) {
    LogAuditCertificate.Verdict v = valid.verdict();
    return new LogAuditCertificate(
        valid.problem(),
        new LogAuditCertificate.Verdict(
            v.finding(), forbidden, missing, v.wrongOk(), v.wrongObservation()),
        valid.witness());
  }
}
