package org.tracecert.cli.races;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** Races, and audits of race detectors. */
public final class RacesTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("races", RacesCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new RacesView(), new RacePairView(), new RaceAuditView());
  }
}
