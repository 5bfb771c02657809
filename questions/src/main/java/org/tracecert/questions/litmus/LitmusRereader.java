package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.litmus.LitmusCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/** Finds the test of a litmus certificate among the user's files. */
final class LitmusRereader implements Rereader<LitmusCertificate> {
  @Override
  public boolean takesTestLists() {
    return true;
  }

  @Override
  public List<Input> ownFiles(LitmusCertificate certificate, List<Input> files) {
    return List.of(find(certificate.problem(), files));
  }

  @Override
  public Question<?> question(LitmusCertificate certificate, List<Input> files) {
    Input test = files.get(0);
    return new LitmusQuestion(
        new TestFile(test, null), LitmusOptions.statedBy(certificate.problem(), test));
  }

  /** The test that gives the problem, or failing that one of its name. */
  static Input find(LitmusProblem problem, List<Input> tests) {
    if (tests.size() == 1) {
      return tests.get(0);
    }
    List<Input> named =
        tests.stream().filter(test -> LitmusReader.name(test).equals(problem.name())).toList();
    if (named.isEmpty()) {
      throw new Rejection("against", "none of these tests is named " + problem.name());
    }
    return named.stream()
        .filter(test -> LitmusOptions.statedBy(problem, test).read(test).problem().equals(problem))
        .findFirst()
        .orElse(named.get(0));
  }
}
