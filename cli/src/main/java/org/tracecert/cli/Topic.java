package org.tracecert.cli;

import java.util.List;
import java.util.Map;

/** What a group of questions adds to the command line. */
public interface Topic {
  /** Its picocli commands, by name. Only the one that is asked for gets instantiated. */
  List<Map.Entry<String, Class<?>>> commands();

  /** How its certificates are shown. */
  List<CertificateView<?>> views();
}
