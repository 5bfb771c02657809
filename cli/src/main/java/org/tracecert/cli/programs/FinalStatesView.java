package org.tracecert.cli.programs;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.Assignments;

/** Shows certificates of final states. */
final class FinalStatesView implements CertificateView<ProgramCertificate> {

  @Override
  public Class<ProgramCertificate> type() {
    return ProgramCertificate.class;
  }

  @Override
  public Headline headline(ProgramCertificate certificate) {
    return certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED
        ? Headline.plain("The final states")
        : new Headline("Only some of the final states", Headline.Tone.CAUTION);
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(Checked<ProgramCertificate> checked, ShowOptions options, PrintWriter out) {
    ProgramCertificate certificate = checked.certificate();
    List<Integer> states = chosen(certificate, options);
    if (states.isEmpty()) {
      boolean complete = certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED;
      String wanted = options.outcome == null ? "" : " with " + Printable.line(options.outcome);
      out.println(
          complete
              ? "There is no final state" + wanted + "."
              : "No final state" + wanted + " was found; there may be one.");
    }
    new FinalStatesText(certificate, options.all).print(states, out);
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
