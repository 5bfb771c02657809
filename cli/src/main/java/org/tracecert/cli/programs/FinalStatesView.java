package org.tracecert.cli.programs;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.InstructionPair;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.Assignments;
import org.tracecert.questions.programs.FinalStateRun;

/** Shows certificates of final states. */
final class FinalStatesView implements CertificateView<ProgramCertificate> {

  @Override
  public Class<ProgramCertificate> type() {
    return ProgramCertificate.class;
  }

  @Override
  public Headline headline(ProgramCertificate certificate) {
    return switch (certificate.verdict().outcome()) {
      case EXPLORED ->
          certificate.problem().hasAssertions()
              ? new Headline("No assertion fails", Headline.Tone.GOOD)
              : Headline.plain("The final states");
      case UNKNOWN -> new Headline("Only some of the final states", Headline.Tone.CAUTION);
      case FAILED -> new Headline("A run fails", Headline.Tone.BAD);
    };
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(Checked<ProgramCertificate> checked, ShowOptions options, PrintWriter out) {
    ProgramCertificate certificate = checked.certificate();
    List<Integer> states = chosen(certificate, options);
    FinalStatesText text = new FinalStatesText(certificate, options.all);
    List<InstructionPair> relation = certificate.problem().relation();
    if (relation != null) {
      text.printRelation(relation, out);
    }
    Optional<String> cause = FinalStateRun.cause(certificate);
    if (cause.isPresent()) {
      out.println("In this run, " + cause.get() + ":");
      text.printFailure(out);
    } else if (states.isEmpty()) {
      boolean complete = certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED;
      String wanted = options.outcome == null ? "" : " with " + Printable.line(options.outcome);
      out.println(
          complete
              ? "There is no final state" + wanted + "."
              : "No final state" + wanted + " was found; there may be one.");
    }
    text.print(states, out);
  }

  @Override
  public Picture picture(Checked<ProgramCertificate> checked, ShowOptions options) {
    ProgramCertificate certificate = checked.certificate();
    return FinalStatePicture.of(certificate, chosen(certificate, options));
  }

  /** The indices of the states that agree with {@code --outcome}. */
  private static List<Integer> chosen(ProgramCertificate certificate, ShowOptions options) {
    Input outcome = Input.ofText("--outcome", Objects.requireNonNullElse(options.outcome, ""));
    Map<String, BigInteger> wanted = Assignments.read(outcome);
    for (String name : wanted.keySet()) {
      if (certificate.problem().variables().stream()
          .noneMatch(variable -> variable.name().equals(name))) {
        throw outcome.errorAt(outcome.text().indexOf(name), "the program has no variable " + name);
      }
    }
    List<Map<String, BigInteger>> states = certificate.verdict().states();
    return IntStream.range(0, states.size())
        .filter(i -> states.get(i).entrySet().containsAll(wanted.entrySet()))
        .boxed()
        .toList();
  }
}
