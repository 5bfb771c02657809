package org.tracecert.questions.litmus;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.formats.c.CMacros;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.herd.HerdSettings;
import org.tracecert.formats.herd.KindsFile;
import org.tracecert.formats.herd.KindsFile.Kind;
import org.tracecert.formats.litmus.LitmusReader;
import org.tracecert.formats.litmus.TestFile;

/** herd7's options, with the files that they name read. One object serves a whole batch. */
public final class LitmusOptions {
  final HerdSettings settings;
  final ModelShelf models;
  final int unroll;
  final boolean hexadecimal;
  final @Nullable String badFlag;
  final CMacros macros;
  final List<Warning> macroWarnings;
  private final Map<String, Kind> kinds = new HashMap<>();
  private final @Nullable Set<String> selected;
  private final Set<String> excluded;

  /**
   * Reads the configurations, kinds and names. A model is read when a test first needs it.
   *
   * @throws InputException if one of these is bad, or there is no such model
   */
  public static LitmusOptions of(HerdSettings settings) {
    return new LitmusOptions(settings, null, Map.of());
  }

  /**
   * Options with a model and kinds that come from no file.
   *
   * @param model if not null, it stands in for the one that the settings name
   */
  LitmusOptions(HerdSettings given, @Nullable CatModel model, Map<String, Kind> givenKinds) {
    settings = given.withConfigurations();
    models = new ModelShelf(settings.modelRequest(), model);
    String bound = settings.last(HerdOption.UNROLL);
    unroll = bound == null ? LitmusReader.DEFAULT_UNROLL : Integer.parseInt(bound);
    hexadecimal = Objects.equals(settings.last(HerdOption.HEXA), "true");
    badFlag = settings.last(HerdOption.BADFLAG);
    String definitions = settings.last(HerdOption.MACROS);
    Input macroFile = definitions == null ? null : settings.file(definitions);
    macros = macroFile == null ? CMacros.NONE : macros(macroFile);
    macroWarnings = macroFile == null ? List.of() : macroFile.warnings();
    for (String file : settings.all(HerdOption.KINDS)) {
      KindsFile.read(Input.named(file)).forEach(entry -> kinds.put(entry.test(), entry.kind()));
    }
    kinds.putAll(givenKinds);
    selected = settings.all(HerdOption.NAMES).isEmpty() ? null : names(HerdOption.NAMES);
    excluded = names(HerdOption.EXCL);
  }

  private static CMacros macros(Input file) {
    file.recordSource();
    return CMacros.read(file);
  }

  private Set<String> names(HerdOption option) {
    Set<String> names = new HashSet<>();
    settings.all(option).forEach(file -> names.addAll(KindsFile.names(Input.named(file))));
    return names;
  }

  /** The time for each test, if a setting gives one. */
  public @Nullable Duration timeout() {
    String seconds = settings.last(HerdOption.TIMEOUT);
    return seconds == null ? null : Duration.ofNanos((long) (Double.parseDouble(seconds) * 1e9));
  }

  @Nullable Kind kindOf(String test) {
    return kinds.get(test);
  }

  /** Whether {@code -names} and {@code -excl} keep a test of this name. */
  boolean selects(String test) {
    return (selected == null || selected.contains(test)) && !excluded.contains(test);
  }

  /**
   * The tests that are kept, with those whose name cannot be read.
   *
   * @throws InputException if none is left
   */
  public List<TestFile> select(List<TestFile> tests) {
    if (selected == null && excluded.isEmpty()) {
      return tests;
    }
    List<TestFile> kept = tests.stream().filter(this::selects).toList();
    if (kept.isEmpty()) {
      throw new InputException("-names and -excl leave none of the tests");
    }
    return kept;
  }

  private boolean selects(TestFile test) {
    try {
      test.input().recordSource();
      return selects(LitmusReader.name(test.open()));
    } catch (InputException reportedInItsTurn) {
      return true;
    }
  }
}
