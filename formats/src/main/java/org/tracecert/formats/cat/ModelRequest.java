package org.tracecert.formats.cat;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which model a user asks for.
 *
 * @param model a file or the name of a built-in model; null for the architecture's built-in one
 * @param bell a bell file, which declares tags and is run before the model
 * @param folders where files are looked for, in order
 * @param variants the variants that are set
 * @param skippedChecks the names of tests to leave out
 */
public record ModelRequest(
    @Nullable String model,
    @Nullable String bell,
    List<Path> folders,
    List<String> variants,
    List<String> skippedChecks) {

  /** Just a model, which is looked for in the working folder. */
  public static ModelRequest of(@Nullable String model) {
    return new ModelRequest(model, null, List.of(Path.of("")), List.of(), List.of());
  }
}
