package org.tracecert.formats.litmus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/**
 * A file that should hold a test.
 *
 * @param input the file, or else the folder or list that could not be used
 * @param failure why that could not be used; a batch reports it in its turn and goes on
 */
public record TestFile(Input input, @Nullable InputException failure) {

  private static final int MAX_FILES = 1_000_000;
  private static final int MAX_NESTING = 100;

  /** The file, if there is one. */
  public Input open() {
    if (failure != null) {
      throw failure;
    }
    return input;
  }

  /** The tests that files, folders and herd7's {@code @list} files stand for, in order. */
  public static List<TestFile> expand(List<String> arguments) {
    List<TestFile> files = new ArrayList<>();
    for (String argument : arguments) {
      add(Path.of(""), argument, new ArrayDeque<>(), files);
    }
    return files;
  }

  /** herd7 takes a file whose own name starts with {@code @} as a list. So is {@code @FILE}. */
  private static void add(Path folder, String name, Deque<Path> lists, List<TestFile> files) {
    Input input = Input.ofText(name, "");
    try {
      input = resolve(folder, name);
      Path path = input.path().orElse(null);
      if (path != null && Files.isDirectory(path)) {
        addFolder(input, path, files);
      } else if (path != null && name.startsWith("@") && !Files.exists(path)) {
        addList(resolve(folder, name.substring(1)), lists, files);
      } else if (path != null && String.valueOf(path.getFileName()).startsWith("@")) {
        addList(input, lists, files);
      } else {
        files.add(new TestFile(input, null));
      }
    } catch (InvalidPathException e) {
      files.add(new TestFile(input, input.error(1, 1, "not a file name: " + e.getReason())));
    } catch (InputException e) {
      if (files.size() > MAX_FILES) {
        // Past this limit, no test is run.
        throw e;
      }
      files.add(new TestFile(input, e));
    }
  }

  private static Input resolve(Path folder, String name) {
    return name.equals("-") ? Input.named(name) : Input.of(folder.resolve(name));
  }

  private static void addFolder(Input input, Path folder, List<TestFile> files) {
    List<Path> tests;
    try (Stream<Path> found =
        Files.find(folder, Integer.MAX_VALUE, TestFile::isTest, FileVisitOption.FOLLOW_LINKS)) {
      tests = found.sorted().toList();
    } catch (IOException e) {
      throw input.unreadable(1, e);
    } catch (UncheckedIOException e) {
      throw input.unreadable(1, new IOException(e.getMessage(), e));
    }
    if (tests.isEmpty()) {
      throw input.error(1, 1, "this folder has no .litmus file");
    }
    tests.forEach(test -> files.add(new TestFile(Input.of(test), null)));
  }

  /** macOS puts a file's attributes into one beside it, whose name starts with {@code ._}. */
  private static boolean isTest(Path path, BasicFileAttributes attributes) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return (name.endsWith(".litmus") || name.endsWith(".litmus.gz"))
        && !name.startsWith("._")
        && !attributes.isDirectory();
  }

  /** One name per line, relative to the list. A line that starts with # or % is a comment. */
  private static void addList(Input input, Deque<Path> lists, List<TestFile> files) {
    Path list = input.path().orElse(Path.of("-"));
    List<String> names =
        input
            .text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
            .toList();
    Path identity = list.toAbsolutePath().normalize();
    if (lists.contains(identity)) {
      throw input.error(1, 1, "this list includes itself");
    } else if (lists.size() == MAX_NESTING) {
      throw input.error(1, 1, "the lists pass the limit of " + MAX_NESTING + " levels");
    } else if (names.isEmpty()) {
      throw input.error(1, 1, "this list names no test");
    }
    lists.push(identity);
    Path folder = list.resolveSibling("");
    for (int i = 0; i < names.size() && files.size() <= MAX_FILES; i++) {
      add(folder, names.get(i), lists, files);
    }
    lists.pop();
    if (files.size() > MAX_FILES) {
      throw input.error(1, 1, "the lists pass the limit of " + MAX_FILES + " tests");
    }
  }
}
