package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;
import org.tracecert.questions.Posed;
import org.tracecert.questions.Question;

/** A log whose entries are matched with tests by name. Each entry is a question of its own. */
public final class LogAudit {
  /** A file whose test's name cannot be read. It is reported in its turn, after the entries. */
  private record Unreadable(@Override String name, InputException failure)
      implements Question<AuditAnswer> {
    @Override
    public List<Input> inputs() {
      return List.of();
    }

    @Override
    public Posed<AuditAnswer> read() {
      throw failure;
    }
  }

  private final List<AuditClaim> entries;
  private final Map<String, List<Input>> byName = new HashMap<>();
  private final List<Unreadable> unreadable = new ArrayList<>();

  /**
   * Finds the log's entries, and then the tests' names. Each file is hashed as it is read.
   *
   * @throws InputException if this is no log and no kinds file
   */
  public LogAudit(Input log, Supplier<List<TestFile>> tests) {
    log.recordSource();
    entries = AuditClaim.all(log);
    for (TestFile test : tests.get()) {
      try {
        Input file = test.open();
        file.recordSource();
        byName.computeIfAbsent(LitmusReader.name(file), name -> new ArrayList<>()).add(file);
      } catch (InputException e) {
        unreadable.add(new Unreadable(test.input().name(), e));
      }
    }
  }

  /** The number of questions: one for each entry, and then one for each unreadable test. */
  public int size() {
    return entries.size() + unreadable.size();
  }

  public Question<AuditAnswer> question(int index, LitmusOptions options) {
    if (index >= entries.size()) {
      return unreadable.get(index - entries.size());
    }
    AuditClaim entry = entries.get(index);
    return new AuditQuestion(entry, byName.getOrDefault(entry.name(), List.of()), options);
  }

  /**
   * The questions, less those about tests that {@code -names} and {@code -excl} leave out.
   *
   * @throws InputException if none is left
   */
  public List<Question<AuditAnswer>> questions(LitmusOptions options) {
    List<Question<AuditAnswer>> questions =
        IntStream.range(0, size())
            .filter(index -> index >= entries.size() || options.selects(entries.get(index).name()))
            .mapToObj(index -> question(index, options))
            .toList();
    if (questions.isEmpty()) {
      throw new InputException("there is no entry to audit");
    }
    return questions;
  }

  /** The name of a question's test, or of its file that cannot be read. */
  public String name(int index) {
    return index < entries.size()
        ? entries.get(index).name()
        : unreadable.get(index - entries.size()).name();
  }

  /** The tests that could be read. */
  public List<Input> tests() {
    return byName.values().stream().flatMap(List::stream).toList();
  }

  /** How many of the tests' names the log lacks. */
  public int unloggedTests(LitmusOptions options) {
    Set<String> names = new HashSet<>(byName.keySet());
    entries.forEach(entry -> names.remove(entry.name()));
    return (int) names.stream().filter(options::selects).count();
  }
}
