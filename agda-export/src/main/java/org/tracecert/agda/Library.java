package org.tracecert.agda;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The modules of {@code proofs/}, as shipped on the class path. */
final class Library {
  private static final Pattern IMPORT =
      Pattern.compile("^ *(?:open +)?import +([\\w.]+)", Pattern.MULTILINE);

  private Library() {}

  /** The file of a module, relative to the root of a folder. */
  static String file(String module) {
    return module.replace('.', '/') + ".agda";
  }

  /** The source of each library module that these generated ones need, by module name. */
  static SortedMap<String, String> neededBy(Map<String, String> generated) {
    SortedMap<String, String> needed = new TreeMap<>();
    generated.values().forEach(source -> collect(source, generated.keySet(), needed));
    return needed;
  }

  /** The modules that a source imports, other than Agda's builtins. */
  static List<String> imports(String source) {
    return IMPORT
        .matcher(source)
        .results()
        .map(match -> match.group(1))
        .filter(module -> !module.startsWith("Agda."))
        .toList();
  }

  private static void collect(
      String source, Collection<String> generated, Map<String, String> needed) {
    for (String module : imports(source)) {
      if (!generated.contains(module) && !needed.containsKey(module)) {
        String imported = read(module);
        needed.put(module, imported);
        collect(imported, generated, needed);
      }
    }
  }

  private static String read(String module) {
    return resource("/org/tracecert/proofs/" + file(module));
  }

  static String resource(String path) {
    try (InputStream in = Library.class.getResourceAsStream(path)) {
      if (in == null) {
        throw new IllegalStateException("the Agda library lacks " + path);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
