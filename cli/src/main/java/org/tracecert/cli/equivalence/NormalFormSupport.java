package org.tracecert.cli.equivalence;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tracecert.agda.AgdaClaim;
import org.tracecert.agda.equivalence.EquivalenceExport;
import org.tracecert.certificates.equivalence.NormalFormCertificate;
import org.tracecert.certificates.equivalence.NormalFormProblem;
import org.tracecert.cli.KindSupport;
import org.tracecert.cli.Picture;
import org.tracecert.cli.ShowOptions;
import org.tracecert.formats.Input;
import org.tracecert.formats.traces.TraceReader;
import org.tracecert.smt.Script;
import org.tracecert.smt.equivalence.NormalFormEncoding;

/** Shows and rereads certificates of normal forms. */
final class NormalFormSupport implements KindSupport<NormalFormCertificate> {
  @Override
  public Class<NormalFormCertificate> type() {
    return NormalFormCertificate.class;
  }

  @Override
  public Optional<String> notReread(NormalFormCertificate certificate, List<Input> files) {
    return Against.notReread(files, 1, TraceReader.of(certificate.problem()));
  }

  @Override
  public String trusted() {
    return "The normal forms are those of Definitions 4.7 and 4.26 of Maarand's thesis, unique by"
        + " Corollary 4.24 and Proposition 4.38. With check --agda only the definitions remain to be"
        + " believed.";
  }

  @Override
  public Script smt(NormalFormCertificate certificate) {
    return NormalFormEncoding.of(certificate);
  }

  @Override
  public AgdaClaim agda(NormalFormCertificate certificate) {
    return EquivalenceExport.of(certificate);
  }

  @Override
  public Object reread(NormalFormCertificate certificate, List<Input> files) {
    NormalFormProblem stated = certificate.problem();
    Against against = Against.of(files, 1, TraceReader.of(stated));
    return against.reader().normalForm(stated.form(), against.traces().get(0)).problem();
  }

  @Override
  public Set<String> showOptions() {
    return Set.of("--swaps");
  }

  @Override
  public void describe(NormalFormCertificate certificate, ShowOptions options, PrintWriter out) {
    Events events = Events.of(certificate.problem());
    out.println("normalized:");
    new FormText(certificate, events).print(options.all ? Integer.MAX_VALUE : MovesText.SHORT, out);
    MovesText.print(certificate.witness().moves(), events, options, out);
  }

  @Override
  public Picture picture(NormalFormCertificate certificate, ShowOptions options) {
    return LanePicture.ofMoves(
        "input", "normal form", Events.of(certificate.problem()), certificate.witness().moves());
  }
}
