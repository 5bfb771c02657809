package org.tracecert.engines.instructions;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.engines.relational.AxiomaticEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.cat.ModelRequest;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.LitmusTest;
import org.tracecert.formats.litmus.StateText;
import org.tracecert.formats.lowering.LoweringOptions;
import org.tracecert.formats.lowering.LoweringOptions.Detail;

/** Short ways to answer a test under a built-in model, with a checked certificate. */
public final class EventRuns {

  private static final Map<String, CatModel> MODELS = new ConcurrentHashMap<>();

  private EventRuns() {}

  public static RelationalCertificate solve(String text) {
    return solve(text, null);
  }

  public static RelationalCertificate solve(String text, @Nullable String builtIn) {
    LitmusTest test = LitmusReader.parse(Input.ofText("test", text));
    CatModel model =
        MODELS.computeIfAbsent(
            test.architecture() + builtIn,
            key -> CatReader.read(ModelRequest.of(builtIn), test.architecture()).model());
    LoweringOptions options =
        new LoweringOptions(model, Detail.ACCESSES, LitmusReader.DEFAULT_UNROLL, false);
    RelationalCertificate certificate =
        AxiomaticEngine.solve(test.lower(options).problem(), Budget.unlimited());
    Checker.check(certificate);
    return certificate;
  }

  public static List<String> states(RelationalCertificate certificate) {
    return certificate.verdict().states().stream()
        .map(new StateText(certificate.problem())::state)
        .toList();
  }

  /** The reasons of this cause for which executions were left out. */
  public static List<String> leftOut(RelationalCertificate certificate, Cause cause) {
    return certificate.verdict().leftOut().stream()
        .map(certificate.problem().program().exclusions()::get)
        .filter(exclusion -> exclusion.cause() == cause)
        .map(exclusion -> exclusion.reason())
        .toList();
  }
}
