package org.tracecert.lean;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The modules of {@code proofs/lean}, as shipped on the class path. */
final class LeanLibrary {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import (Tracecert\\.[\\w.]+)$");

  private LeanLibrary() {}

  /** The file of a module, relative to the root of a folder. */
  static String file(String module) {
    return module.replace('.', '/') + ".lean";
  }

  /** The sources of these modules and of all that they need, each after those that it imports. */
  static Map<String, String> neededBy(Collection<String> modules) {
    Map<String, String> needed = new LinkedHashMap<>();
    modules.forEach(module -> collect(module, needed));
    return needed;
  }

  private static void collect(String module, Map<String, String> needed) {
    if (!needed.containsKey(module)) {
      String source = read(module);
      List<String> imports = IMPORT.matcher(source).results().map(match -> match.group(1)).toList();
      imports.forEach(imported -> collect(imported, needed));
      needed.put(module, source);
    }
  }

  private static String read(String module) {
    String path = "/org/tracecert/proofs/lean/" + file(module);
    try (InputStream in = LeanLibrary.class.getResourceAsStream(path)) {
      if (in == null) {
        throw new IllegalStateException("the Lean library lacks " + path);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
