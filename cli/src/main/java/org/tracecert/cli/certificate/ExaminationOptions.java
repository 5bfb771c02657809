package org.tracecert.cli.certificate;

import java.util.ArrayList;
import java.util.List;
import org.tracecert.questions.examination.Judge;
import picocli.CommandLine.Option;

/** The options that add the user's files and the outside judges to the checker. */
final class ExaminationOptions {
  @Option(
      names = "--against",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Read these files again, and require that they give the certificate's problem. Put this after CERT.")
  List<String> against = new ArrayList<>();

  @Option(names = "--smt", description = "Also ask Z3, on an encoding of the problem.")
  private boolean smt;

  @Option(names = "--agda", description = "Also replay the certificate in Agda.")
  private boolean agda;

  @Option(names = "--lean", description = "Also replay the certificate in Lean.")
  private boolean lean;

  List<Judge> judges() {
    List<Judge> judges = new ArrayList<>();
    if (smt) {
      judges.add(Judge.SMT);
    }
    if (agda) {
      judges.add(Judge.AGDA);
    }
    if (lean) {
      judges.add(Judge.LEAN);
    }
    return judges;
  }
}
