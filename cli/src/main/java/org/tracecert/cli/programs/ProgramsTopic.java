package org.tracecert.cli.programs;

import java.util.List;
import java.util.Map;
import org.tracecert.cli.CertificateView;
import org.tracecert.cli.Topic;

/** The final states of While programs. */
public final class ProgramsTopic implements Topic {
  @Override
  public List<Map.Entry<String, Class<?>>> commands() {
    return List.of(Map.entry("run", RunCommand.class));
  }

  @Override
  public List<CertificateView<?>> views() {
    return List.of(new FinalStatesView());
  }
}
