package org.tracecert.cli.certificate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.tracecert.formats.Input;

/** The commands on certificates. */
public final class CertificateCommands {
  public static final List<Map.Entry<String, Class<?>>> ALL =
      List.of(
          Map.entry("check", CheckCommand.class),
          Map.entry("export", ExportCommand.class),
          Map.entry("show", ShowCommand.class));

  private CertificateCommands() {}

  /** The files that the arguments name. A folder stands for the certificates below it, sorted. */
  static List<Input> expand(List<String> arguments) {
    List<Input> inputs = new ArrayList<>();
    for (String argument : arguments) {
      Input input = Input.named(argument);
      Path folder = input.path().filter(Files::isDirectory).orElse(null);
      inputs.addAll(folder == null ? List.of(input) : below(input, folder));
    }
    return inputs;
  }

  private static List<Input> below(Input input, Path folder) {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Input> found =
          paths
              .filter(
                  path -> path.toString().endsWith(".json") || path.toString().endsWith(".json.gz"))
              .filter(Files::isRegularFile)
              .sorted()
              .map(Input::of)
              .toList();
      if (found.isEmpty()) {
        throw input.error(1, 1, "this folder holds no .json or .json.gz file");
      }
      return found;
    } catch (IOException e) {
      throw input.unreadable(1, e);
    } catch (UncheckedIOException e) {
      throw input.unreadable(1, Objects.requireNonNull(e.getCause()));
    }
  }
}
