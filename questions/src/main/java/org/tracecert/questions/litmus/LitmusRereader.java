package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Rejection;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.cat.CatLibrary;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/**
 * Finds the files of a certificate among the user's: for an audit the log, then the test, and then
 * any files of the model.
 *
 * @param audit whether the certificate is that of an audit
 */
record LitmusRereader<C extends Certificate>(boolean audit, Function<C, StatedOptions> stated)
    implements Rereader<C> {
  @Override
  public boolean takesTestLists() {
    return true;
  }

  /** The test is the one that gives the problem, or failing that one of its name. */
  @Override
  public List<Input> ownFiles(C certificate, List<Input> files) {
    List<Input> others = files.stream().filter(file -> !StatedOptions.isOfModel(file)).toList();
    int logs = audit ? 1 : 0;
    if (others.size() <= logs) {
      String needed = audit ? "the log and then the tests" : "the test";
      throw new InputException("--against needs " + needed + " for this certificate");
    }
    String name = stated.apply(certificate).test();
    List<List<Input>> choices = new ArrayList<>();
    for (Input test : others.subList(logs, others.size())) {
      if (others.size() == logs + 1 || LitmusReader.name(test).equals(name)) {
        List<Input> own = new ArrayList<>(others.subList(0, logs));
        own.add(test);
        files.stream().filter(StatedOptions::isOfModel).forEach(own::add);
        choices.add(own);
      }
    }
    if (choices.isEmpty()) {
      throw new Rejection("against", "none of these tests is named " + name);
    }
    return choices.stream()
        .filter(own -> choices.size() == 1 || isMeant(question(certificate, own), certificate))
        .findFirst()
        .orElse(choices.get(0));
  }

  @Override
  public Question<?> question(C certificate, List<Input> files) {
    Input test = files.get(audit ? 1 : 0);
    LitmusOptions options = suited(stated.apply(certificate), test).with(files);
    if (!audit) {
      return new LitmusQuestion(new TestFile(test, null), options);
    }
    String name = LitmusReader.name(test);
    List<AuditQuestion> entries =
        AuditClaim.all(files.get(0)).stream()
            .filter(claim -> claim.name().equals(name))
            .map(claim -> new AuditQuestion(claim, List.of(test), options))
            .toList();
    if (entries.isEmpty()) {
      throw files.get(0).error(1, 1, "this log has no entry for " + name);
    }
    // Any entry for the test may be meant. All are read, so that a damaged one is not passed over.
    List<AuditQuestion> meant = entries.stream().filter(q -> isMeant(q, certificate)).toList();
    return (meant.isEmpty() ? entries : meant).get(0);
  }

  /** A test of another architecture is another problem, and not a wrong use of the model. */
  private static StatedOptions suited(StatedOptions options, Input test) {
    String model = options.settings().last(HerdOption.MODEL);
    List<String> suitable = CatReader.builtInModels(LitmusReader.parse(test).architecture());
    return model == null || suitable.contains(CatLibrary.builtInModel(model))
        ? options
        : new StatedOptions(
            options.test(),
            options.settings().with(HerdOption.MODEL, CatLibrary.BUILT_IN + "sc"),
            null,
            options.kinds());
  }

  private static boolean isMeant(Question<?> question, Certificate certificate) {
    return question.read().isProblemOf(certificate);
  }

  @Override
  public Optional<String> notReread(C certificate, List<Input> files) {
    return stated.apply(certificate).notReread(files);
  }
}
