package org.tracecert.questions.litmus;

import java.util.List;
import org.tracecert.certificates.litmus.AuditCertificate;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.writing.JsonOutput;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.LogEntry;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/** Finds the log entry and the test of an audit's certificate among the user's files. */
final class AuditRereader implements Rereader<AuditCertificate> {
  @Override
  public boolean takesTestLists() {
    return true;
  }

  @Override
  public List<Input> ownFiles(AuditCertificate certificate, List<Input> files) {
    if (files.size() < 2) {
      throw new InputException("--against needs the log and then the tests for this certificate");
    }
    List<Input> tests = files.subList(1, files.size());
    return List.of(files.get(0), LitmusRereader.find(certificate.problem().test(), tests));
  }

  /** Where a log has several entries for the test, any one of them may be meant. */
  @Override
  public Question<?> question(AuditCertificate certificate, List<Input> files) {
    Input log = files.get(0);
    Input file = files.get(1);
    LitmusOptions options = LitmusOptions.statedBy(certificate.problem().test(), file);
    LitmusProblem test = options.read(file).problem();
    List<LogEntry> entries =
        LogEntry.all(log).stream().filter(entry -> entry.name().equals(test.name())).toList();
    if (entries.isEmpty()) {
      throw log.error(1, 1, "this log has no entry for " + test.name());
    }
    // All are read, so that a damaged one is never passed over.
    List<LogEntry> meant =
        entries.stream()
            .filter(entry -> JsonOutput.same(entry.read(test), certificate.problem()))
            .toList();
    return new AuditQuestion((meant.isEmpty() ? entries : meant).get(0), List.of(file), options);
  }
}
