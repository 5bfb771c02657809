package org.tracecert.certificates.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;

/**
 * A value too large to pass through records. Its class also has {@code public static T
 * readJson(JsonParser)}, which starts on the value's first token and stops on its last.
 */
public interface CustomJson {
  void writeJson(JsonGenerator out) throws IOException;
}
