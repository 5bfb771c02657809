package org.tracecert.agda;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.tracecert.assistants.Cache;
import org.tracecert.formats.output.AtomicFile;

/**
 * Keeps the compiled library modules between runs, in the user's cache folder. Agda compares each
 * with its source before using it. Generated modules are never kept.
 */
final class Interfaces {
  private final Path folder;
  private final Map<String, String> library;
  private final Map<String, String> keys = new HashMap<>();

  Interfaces(Path folder, Map<String, String> library) {
    this.folder = folder;
    this.library = library;
  }

  /** Returns whether every module was there. A missing one only costs time. */
  boolean restore() {
    boolean complete = true;
    for (String module : library.keySet()) {
      try {
        Files.copy(kept(module), compiled(module));
      } catch (IOException e) {
        complete = false;
      }
    }
    return complete;
  }

  /** Returns whether the cache could be written. It is no fault if not. */
  boolean save() {
    try {
      for (String module : library.keySet()) {
        Path compiled = compiled(module);
        Path kept = kept(module);
        if (Files.exists(compiled)
            && (!Files.exists(kept) || Files.mismatch(compiled, kept) >= 0)) {
          AtomicFile.write(kept, out -> Files.copy(compiled, out));
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private Path compiled(String module) {
    return folder.resolve(Library.file(module) + "i");
  }

  private Path kept(String module) {
    return Cache.file(module + "-" + key(module) + ".agdai");
  }

  /** A digest of the module and all that it imports. */
  private String key(String module) {
    String key = keys.get(module);
    if (key == null) {
      String source = Objects.requireNonNull(library.get(module));
      StringBuilder content = new StringBuilder(source);
      Library.imports(source).forEach(imported -> content.append(key(imported)));
      key = Cache.digest(content.toString());
      keys.put(module, key);
    }
    return key;
  }
}
