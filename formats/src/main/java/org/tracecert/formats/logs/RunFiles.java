package org.tracecert.formats.logs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;

/** The recorded executions that files and folders stand for. */
public final class RunFiles {
  private static final int MAX_FILES = 1_000_000;

  /** Hidden files, backups, and what is written about runs. */
  private static final Pattern NO_RUN = Pattern.compile("(?i)\\..*|.*~|.*\\.(html|md|rel)");

  private static final Pattern JSON = Pattern.compile("(?i).*\\.json(\\.gz)?");
  private static final Pattern CERTIFICATE =
      Pattern.compile("\\s*\\{\\s*\"format\"\\s*:\\s*[0-9]+\\s*,\\s*\"kind\"");
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  private RunFiles() {}

  /**
   * Replaces each folder by the files in and below it, in the order of their names, with run2
   * before run10. They are hashed as they are read if the folder was asked to be.
   *
   * @throws InputException if a folder cannot be read, or has no run
   */
  public static List<Input> expand(List<Input> given) {
    List<Input> runs = new ArrayList<>();
    for (Input input : given) {
      Optional<Path> folder = input.path().filter(Files::isDirectory);
      if (folder.isEmpty()) {
        runs.add(input);
      } else {
        filesOf(input, folder.get()).stream().map(input::member).forEach(runs::add);
      }
    }
    return runs;
  }

  private static List<Path> filesOf(Input input, Path folder) {
    List<Path> files;
    try (Stream<Path> found =
        Files.find(
            folder,
            Integer.MAX_VALUE,
            (path, kind) -> !kind.isDirectory() && isRun(folder, path),
            FileVisitOption.FOLLOW_LINKS)) {
      files = found.limit(MAX_FILES + 1L).toList();
    } catch (IOException e) {
      throw input.unreadable(1, e);
    } catch (UncheckedIOException e) {
      throw input.unreadable(1, new IOException(e.getMessage(), e));
    }
    if (files.isEmpty() || files.size() > MAX_FILES) {
      throw input.error(
          1,
          1,
          files.isEmpty()
              ? "this folder has no run"
              : "this folder has more than the limit of " + MAX_FILES + " files");
    }
    return files.stream()
        .map(file -> Map.entry(sortKey(file), file))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static String sortKey(Path file) {
    return NUMBER
            .matcher(file.toString())
            .replaceAll(number -> StringUtils.leftPad(number.group(), 20, '0'))
        + '\0'
        + file;
  }

  private static boolean isRun(Path folder, Path file) {
    for (Path part : folder.relativize(file)) {
      if (NO_RUN.matcher(part.toString()).matches()) {
        return false;
      }
    }
    return !(JSON.matcher(file.toString()).matches()
        && Files.isRegularFile(file)
        && isCertificate(file));
  }

  private static boolean isCertificate(Path file) {
    try (InputStream in = Input.of(file).open()) {
      return CERTIFICATE.matcher(new String(in.readNBytes(64), StandardCharsets.UTF_8)).lookingAt();
    } catch (IOException e) {
      // Reading it as a run will report the failure with its place.
      return false;
    }
  }
}
