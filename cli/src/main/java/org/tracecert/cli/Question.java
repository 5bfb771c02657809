package org.tracecert.cli;

import java.util.List;
import java.util.Map;

/** What one question adds to the command line. */
public interface Question extends Topic {
  /** Its picocli commands, by name. Only the one that is asked for gets instantiated. */
  @Override
  List<Map.Entry<String, Class<?>>> commands();

  /** How its certificates are shown, read again and handed to the other judges. */
  List<KindSupport<?>> kinds();

  @Override
  default List<CertificateView<?>> views() {
    return List.copyOf(kinds());
  }
}
