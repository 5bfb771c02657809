package org.tracecert.cli.races;

import java.io.PrintWriter;
import org.tracecert.certificates.Checked;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.races.RaceVerdict;
import org.tracecert.certificates.races.RacesCertificate;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Headline;
import org.tracecert.cli.Picture;
import org.tracecert.cli.Plural;
import org.tracecert.cli.ShowOptions;
import org.tracecert.questions.races.FoundRaces;
import org.tracecert.questions.races.RacesAnswer;

/** Shows a log's races. The picture is of the first. */
final class RacesView implements CertificateView<RacesCertificate> {
  @Override
  public Class<RacesCertificate> type() {
    return RacesCertificate.class;
  }

  @Override
  public Headline headline(RacesCertificate certificate) {
    String order = " under " + JsonNames.of(certificate.problem().order());
    return Headline.either(
        certificate.verdict() == RaceVerdict.RACE_FREE,
        "Race-free" + order,
        Plural.of(certificate.witness().events().length, "racy event") + order);
  }

  @Override
  public void describe(Checked<RacesCertificate> checked, ShowOptions options, PrintWriter out) {
    new RacesAnswer(checked.certificate())
        .lines(options.all ? Integer.MAX_VALUE : RacesCommand.MOST_SHOWN, true)
        .forEach(out::println);
  }

  @Override
  public Picture picture(Checked<RacesCertificate> checked, ShowOptions options) {
    FoundRaces races = new RacesAnswer(checked.certificate()).races();
    return races.all().isEmpty() ? RunPicture.ofStart(races.log()) : RunPicture.ofRace(races, 0);
  }
}
