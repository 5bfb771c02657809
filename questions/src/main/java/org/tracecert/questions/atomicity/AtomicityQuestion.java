package org.tracecert.questions.atomicity;

import java.util.List;
import org.tracecert.agda.atomicity.AtomicityExport;
import org.tracecert.certificates.atomicity.AtomicityCertificate;
import org.tracecert.certificates.equivalence.Ignored;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.engines.atomicity.AtomicityEngine;
import org.tracecert.engines.atomicity.LogBlocks;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.LogFile;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;
import org.tracecert.questions.QuestionKind;
import org.tracecert.questions.races.LogRereader;
import org.tracecert.smt.atomicity.AtomicityEncoding;

/** Is a log equivalent to one in which each block runs undisturbed? */
public record AtomicityQuestion(Input log) implements Question<AtomicityAnswer> {
  /** How its certificates go back to their files, and on to the judges. */
  public static final List<QuestionKind<?>> KINDS =
      List.of(
          new QuestionKind<>(
              AtomicityCertificate.class,
              new LogRereader<>((certificate, log) -> new AtomicityQuestion(log)),
              AtomicityEncoding::of,
              AtomicityExport::of));

  @Override
  public String name() {
    return log.argument();
  }

  @Override
  public List<Input> inputs() {
    return List.of(log);
  }

  @Override
  public Posed<AtomicityAnswer> read() {
    LogFile file = LogFile.read(log, LogRelation.MEMORY, Ignored.NOTHING);
    LogBlocks blocks = new LogBlocks(file.log());
    if (blocks.count() == 0) {
      log.warn("the log has no begin, and so no block; record --atomic makes blocks of methods");
    }
    warn(file, blocks.strayEnds(), "this end has no begin, and is ignored");
    warn(file, blocks.unclosed(), "this block has no end, and lasts to its thread's last event");
    AtomicityCertificate.Problem problem = new AtomicityCertificate.Problem(file.log());
    return new Posed<>(
        problem, budget -> new AtomicityAnswer(AtomicityEngine.decide(problem, blocks, budget)));
  }

  private void warn(LogFile file, int[] events, String cause) {
    if (events.length > 0) {
      String more = events.length == 1 ? "" : " (the first of " + events.length + " places)";
      file.warn(events[0], cause + more);
    }
  }
}
