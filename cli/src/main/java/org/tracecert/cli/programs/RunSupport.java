package org.tracecert.cli.programs;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.programs.ProgramExport;
import org.tracecert.certificates.Printable;
import org.tracecert.certificates.programs.ProgramCertificate;
import org.tracecert.certificates.programs.ProgramVerdict;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.programs.Assignments;
import org.tracecert.formats.programs.WhileReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.programs.ProgramEncoding;

/** Shows, reads again and exports the certificates of {@code run}. */
final class RunSupport implements KindSupport<ProgramCertificate> {

  @Override
  public Class<ProgramCertificate> type() {
    return ProgramCertificate.class;
  }

  @Override
  public List<Input> ownFiles(ProgramCertificate certificate, List<Input> files) {
    return ownProgram(certificate, files);
  }

  @Override
  public Object reread(ProgramCertificate certificate, List<Input> files) {
    Input file = KindSupport.onlyFile(files, "the program");
    Map<String, BigInteger> initial = new HashMap<>();
    certificate
        .problem()
        .variables()
        .forEach(variable -> initial.put(variable.name(), variable.initial()));
    return WhileReader.read(file, certificate.problem().model(), initial, name -> {});
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--outcome");
  }

  @Override
  public void describe(ProgramCertificate certificate, ShowOptions options, PrintWriter out) {
    List<Integer> states = chosen(certificate, options);
    if (states.isEmpty()) {
      boolean complete = certificate.verdict().outcome() == ProgramVerdict.Outcome.EXPLORED;
      String wanted = options.outcome == null ? "" : " with " + Printable.line(options.outcome);
      out.println(
          complete
              ? "There is no final state" + wanted + "."
              : "No final state" + wanted + " was found; there may be one.");
    }
    new RunReport(certificate, options.all).print(states, out);
  }

  @Override
  public Picture picture(ProgramCertificate certificate, ShowOptions options) {
    return RunPicture.of(certificate, chosen(certificate, options));
  }

  @Override
  public String trusted() {
    return "The reordering semantics of Maarand's thesis (Definition 5.19), with the relations of"
        + " §5.4 and §5.7. Where the search was reduced, also that an unavoidable instruction which"
        + " commutes with everything that can run before it may be moved to the front of a run.";
  }

  @Override
  public Script smt(ProgramCertificate certificate) {
    return ProgramEncoding.of(certificate);
  }

  @Override
  public AgdaClaim agda(ProgramCertificate certificate) {
    return ProgramExport.of(certificate);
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
