package org.tracecert.certificates.equivalence;

import java.util.List;

/** Can the left be turned into the right by swapping adjacent independent letters? */
public sealed interface EquivalenceProblem {
  record Words(Relation relation, List<String> left, List<String> right)
      implements EquivalenceProblem {}

  record Logs(LogRelation relation, Ignored ignored, Log left, Log right)
      implements EquivalenceProblem {}
}
