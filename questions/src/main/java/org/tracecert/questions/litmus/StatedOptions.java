package org.tracecert.questions.litmus;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.litmus.LitmusProblem;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationalProblem;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatLibrary;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.herd.HerdOption;
import org.tracecert.formats.herd.HerdSettings;
import org.tracecert.formats.herd.KindsFile.Kind;
import org.tracecert.formats.litmus.LitmusReader;

/**
 * The options with which a certificate was made, as far as it states them, and the model's files
 * among those of {@code --against}.
 *
 * @param test the name of its test
 * @param model its model, unless that is to be read again
 */
record StatedOptions(
    String test, HerdSettings settings, @Nullable CatModel model, Map<String, Kind> kinds) {
  private static final Map<String, HerdOption> ENDINGS =
      Map.of(
          "cat", HerdOption.MODEL,
          "bell", HerdOption.BELL,
          "def", HerdOption.MACROS,
          "cfg", HerdOption.CONF);

  static StatedOptions of(LitmusProblem problem) {
    HerdSettings settings =
        HerdSettings.NONE
            .with(
                HerdOption.MODEL,
                CatLibrary.BUILT_IN + problem.model().name().toLowerCase(Locale.ROOT))
            .with(HerdOption.UNROLL, problem.unroll());
    return new StatedOptions(problem.name(), settings, null, Map.of());
  }

  static StatedOptions of(RelationalProblem problem) {
    CatModel model = problem.model();
    boolean builtIn = CatLibrary.isBuiltIn(model);
    HerdSettings settings =
        HerdSettings.NONE
            .with(HerdOption.MODEL, builtIn ? CatLibrary.BUILT_IN + model.name() : null)
            .with(HerdOption.UNROLL, unroll(problem));
    for (String variant : after(CatReader.VARIANT, model.conditions()).toList()) {
      settings = settings.with(HerdOption.VARIANT, variant);
    }
    for (String check : after(CatReader.SKIPPED, model.conditions()).toList()) {
      settings = settings.with(HerdOption.SKIPCHECKS, check);
    }
    Map<String, Kind> kinds =
        problem.conditions().contains(PosedTest.KIND_GIVEN)
            ? Map.of(problem.name(), Kind.of(problem.quantifier()))
            : Map.of();
    return new StatedOptions(problem.name(), settings, builtIn ? null : model, kinds);
  }

  static int unroll(RelationalProblem problem) {
    return after(PosedTest.UNROLLED, problem.conditions())
        .filter(bound -> bound.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt)
        .findFirst()
        .orElse(LitmusReader.DEFAULT_UNROLL);
  }

  private static Stream<String> after(String prefix, List<String> conditions) {
    return conditions.stream()
        .filter(condition -> condition.startsWith(prefix))
        .map(condition -> condition.substring(prefix.length()));
  }

  /** Whether a file is a model, a bell file, macros or a configuration, by its ending. */
  static boolean isOfModel(Input file) {
    return optionOf(file) != null;
  }

  private static @Nullable HerdOption optionOf(Input file) {
    return ENDINGS.get(file.name().substring(file.name().lastIndexOf('.') + 1));
  }

  private static boolean namesModel(List<Input> files) {
    return files.stream()
        .map(StatedOptions::optionOf)
        .anyMatch(option -> option == HerdOption.MODEL || option == HerdOption.CONF);
  }

  /** The first model is the one that is meant. Each file's folder is searched for includes. */
  LitmusOptions with(List<Input> files) {
    HerdSettings all = settings;
    boolean modelNamed = false;
    for (Input file : files) {
      HerdOption option = optionOf(file);
      if (option != null) {
        all = option == HerdOption.MODEL && modelNamed ? all : all.with(option, file.name());
        all = all.with(HerdOption.INCLUDE, file.path().map(Path::getParent).orElse(null));
        modelNamed |= option == HerdOption.MODEL;
      }
    }
    return new LitmusOptions(
        all.withLibraryOfEnvironment(), namesModel(files) ? null : model, kinds);
  }

  /** What of the problem these files do not give. */
  Optional<String> notReread(List<Input> files) {
    return model == null || namesModel(files)
        ? Optional.empty()
        : Optional.of("the model, whose file was not named,");
  }
}
