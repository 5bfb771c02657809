package org.tracecert.api;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.Pipes;

/** An input of a question: a file, or text in memory. A file is not opened until it is needed. */
public final class Document {
  private final String name;
  private final @Nullable Path path;
  private final String text;

  private Document(String name, @Nullable Path path, String text) {
    this.name = name;
    this.path = path;
    this.text = text;
  }

  public static Document of(Path path) {
    return new Document(path.toString(), path, "");
  }

  /** Text as a file would hold it. Messages use the name where they would use the file's. */
  public static Document ofText(String name, String text) {
    return new Document(name, null, text);
  }

  Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  Input open(Pipes pipes) {
    return path == null ? Input.ofText(name, text) : Input.of(path, pipes);
  }

  @Override
  public String toString() {
    return name;
  }
}
