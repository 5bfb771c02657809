package org.tracecert.certificates.equivalence;

import java.util.List;

/** Which of these runs are equivalent? */
public sealed interface ClassesProblem {
  record Words(Relation relation, List<List<String>> runs) implements ClassesProblem {}

  record Logs(LogRelation relation, Ignored ignored, List<Log> runs) implements ClassesProblem {}
}
