package org.tracecert.questions.litmus;

import java.util.List;
import java.util.stream.Stream;
import org.tracecert.certificates.relational.RelationalCertificate;
import org.tracecert.engines.Budget;
import org.tracecert.formats.Input;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.formats.litmus.TestResult;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** Which final states does a model allow a litmus test? */
public record LitmusQuestion(TestFile test, LitmusOptions options)
    implements Question<LitmusAnswer> {
  @Override
  public List<Input> inputs() {
    return List.of(test.input());
  }

  @Override
  public Posed<LitmusAnswer> read() {
    long start = System.nanoTime();
    PosedTest posed = new PosedTest(test.open(), options);
    long reading = System.nanoTime() - start;
    return new Posed<>(
        posed.problem(),
        budget -> search(posed, reading, budget),
        () -> Stream.concat(posed.formatOneProblem().stream(), posed.otherProblems()));
  }

  private LitmusAnswer search(PosedTest posed, long reading, Budget budget) {
    long start = System.nanoTime();
    RelationalCertificate certificate = posed.solve(budget);
    TestResult result = TestResult.of(certificate.problem(), certificate.verdict());
    String badFlag = options.badFlag;
    return new LitmusAnswer(
        certificate,
        result,
        result.undefined() || (badFlag != null && result.flags().contains(badFlag)),
        posed.test.hash(),
        options.hexadecimal,
        reading + System.nanoTime() - start);
  }
}
