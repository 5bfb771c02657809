package org.tracecert.formats.herd;

import java.util.Locale;

/** An option of herd7. In lower case, this is its key in a configuration file. */
public enum HerdOption {
  CONF,
  INCLUDE,
  /** A folder that is searched after those of {@link #INCLUDE}; it is no key of a file. */
  LIBRARY,
  MODEL,
  BELL,
  MACROS,
  VARIANT,
  SKIPCHECKS,
  BADFLAG,
  UNROLL,
  TIMEOUT,
  NAMES,
  EXCL,
  KINDS,
  HEXA;

  String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
