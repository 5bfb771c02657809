package org.tracecert.certificates.equivalence;

import java.util.List;

/** What is the normal form of this word or recorded execution? */
public sealed interface NormalFormProblem {
  enum Form {
    FOATA,
    LEX
  }

  Form form();

  record Word(Form form, Relation relation, List<String> word) implements NormalFormProblem {}

  record Recorded(Form form, LogRelation relation, Ignored ignored, Log log)
      implements NormalFormProblem {}
}
