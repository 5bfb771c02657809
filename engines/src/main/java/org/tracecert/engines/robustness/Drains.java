package org.tracecert.engines.robustness;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.robustness.TransitionInstruction;
import org.tracecert.certificates.robustness.TransitionProgram;
import org.tracecert.certificates.robustness.Violation.Commit;
import org.tracecert.certificates.robustness.Violation.Execute;
import org.tracecert.certificates.robustness.Violation.Step;

/** The letter for "this thread's buffer empties here", which stands for several commits. */
final class Drains {
  private Drains() {}

  static Step letter(int thread) {
    return new Execute(thread, -1);
  }

  /**
   * Joins what the two heads wrote, with each such letter replaced by the commits that it means.
   */
  static List<Step> expand(TransitionProgram program, List<List<Step>> parts) {
    List<Step> late = new ArrayList<>(parts.get(NormalFormProduct.LATER));
    List<Step> steps = new ArrayList<>();
    int[] waiting = new int[program.threads().size()];
    for (Step step : parts.get(NormalFormProduct.NOW)) {
      int thread = step.thread();
      if (step.equals(letter(thread))) {
        for (; waiting[thread] > 0; waiting[thread]--) {
          Step oldest =
              late.stream().filter(commit -> commit.thread() == thread).findFirst().orElseThrow();
          late.remove(oldest);
          steps.add(oldest);
        }
      } else {
        steps.add(step);
        if (step instanceof Commit) {
          waiting[thread]--;
        } else if (isStore(program, (Execute) step)) {
          waiting[thread]++;
        }
      }
    }
    steps.addAll(late);
    return steps;
  }

  private static boolean isStore(TransitionProgram program, Execute step) {
    return program.threads().get(step.thread()).transitions().get(step.transition()).instruction()
        instanceof TransitionInstruction.Write;
  }
}
