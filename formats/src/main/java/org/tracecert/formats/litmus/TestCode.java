package org.tracecert.formats.litmus;

import java.util.List;
import org.tracecert.formats.lowering.CodeStep;

/** The threads of a test, whichever language they are written in. */
interface TestCode {

  int threads();

  List<CodeStep> steps(int thread);

  /** Whether some instruction of the thread sets this register. */
  boolean sets(int thread, String register);

  /** The code as herd7 prints it for a hash. */
  String listing();
}
