package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.agda.litmus.LitmusReplay;
import org.tracecert.certificates.litmus.Case.Allowed;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.engines.litmus.OutcomeExplanation;
import org.tracecert.engines.litmus.Scenario;

/** Hands the runs of a certificate, checked or not, to the Agda export. */
final class AgdaReplays {

  private AgdaReplays() {}

  static Function<long[], Optional<LitmusReplay>> of(LitmusCertificate certificate) {
    Map<long[], Scenario> runs = OutcomeExplanation.runs(certificate);
    return state -> Optional.ofNullable(runs.get(state)).map(AgdaReplays::replay);
  }

  private static LitmusReplay replay(Scenario scenario) {
    int[] run = ((Allowed) scenario.leaf()).run();
    List<LitmusReplay.Access> accesses = new ArrayList<>();
    for (int e = 0; e < scenario.events().size(); e++) {
      Scenario.Event event = scenario.events().get(e);
      long value = event.bits() == 32 ? event.value() & 0xFFFF_FFFFL : event.value();
      int time = ArrayUtils.indexOf(run, e);
      accesses.add(new LitmusReplay.Access(event.thread(), scenario.stamp(e), value, time));
    }
    return new LitmusReplay(accesses, scenario.successes());
  }
}
