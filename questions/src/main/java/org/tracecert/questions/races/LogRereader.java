package org.tracecert.questions.races;

import java.util.List;
import java.util.function.BiFunction;
import org.tracecert.certificates.Certificate;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.RunFiles;
import org.tracecert.questions.Question;
import org.tracecert.questions.Rereader;

/** Rereads a question about one recorded execution, which may be among those of a whole batch. */
public record LogRereader<C extends Certificate>(BiFunction<C, Input, Question<?>> asking)
    implements Rereader<C> {
  @Override
  public Question<?> question(C certificate, List<Input> files) {
    return asking.apply(certificate, Rereader.onlyFile(files, "the log"));
  }

  @Override
  public List<Input> ownFiles(C certificate, List<Input> files) {
    return ownProgram(certificate, RunFiles.expand(files));
  }
}
