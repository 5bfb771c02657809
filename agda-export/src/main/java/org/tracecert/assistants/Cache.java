package org.tracecert.assistants;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.UUID;

/** The user's cache folder. A file is named after its sources, so versions do not evict another. */
public final class Cache {
  private Cache() {}

  public static Path file(String name) {
    String cache = System.getenv("XDG_CACHE_HOME");
    Path root =
        cache == null || cache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(cache);
    return root.resolve("tracecert").resolve(name);
  }

  public static String digest(String sources) {
    return UUID.nameUUIDFromBytes(sources.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
