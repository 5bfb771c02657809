package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.certificates.litmus.AuditProblem;
import org.tracecert.engines.litmus.AuditEngine;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusFile;
import org.tracecert.formats.litmus.LogEntry;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/**
 * Is one entry of a herd7 or litmus7 log right?
 *
 * @param tests the files whose test has the entry's name
 */
record AuditQuestion(LogEntry entry, List<Input> tests, LitmusOptions options)
    implements Question<AuditAnswer> {
  @Override
  public String name() {
    return entry.name();
  }

  @Override
  public List<Input> inputs() {
    return tests.isEmpty() ? List.of(entry.log()) : List.of(entry.log(), tests.get(0));
  }

  @Override
  public Posed<AuditAnswer> read() {
    LitmusFile file = theTest();
    AuditProblem problem = entry.read(file.problem());
    return new Posed<>(
        problem,
        budget ->
            new AuditAnswer(
                LitmusQuestion.located(file, () -> AuditEngine.solve(problem, budget)),
                file.input()));
  }

  /** Copies of one test may share its name. */
  private LitmusFile theTest() {
    if (tests.isEmpty()) {
      throw entry.error("there is no test named " + entry.name());
    }
    LitmusFile first = options.read(tests.get(0));
    for (Input other : tests.subList(1, tests.size())) {
      if (!options.read(other).problem().equals(first.problem())) {
        throw entry.error(
            "two different tests are named %s: %s and %s"
                .formatted(entry.name(), first.input().name(), other.name()));
      }
    }
    return first;
  }
}
