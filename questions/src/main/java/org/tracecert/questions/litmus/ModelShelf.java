package org.tracecert.questions.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.formats.InputException;
import org.tracecert.formats.cat.CatLibrary;
import org.tracecert.formats.cat.CatReader;
import org.tracecert.formats.cat.CatReading;
import org.tracecert.formats.cat.ModelRequest;
import org.tracecert.formats.litmus.LitmusTest;

/** The user's model, read once for each architecture and set of variants that tests ask for. */
final class ModelShelf {
  private record Need(String architecture, List<String> variants) {}

  private final ModelRequest request;
  private final @Nullable CatModel given;
  private final boolean fromFile;
  private final Map<Need, Supplier<CatReading>> readings = new ConcurrentHashMap<>();

  /** A given model is used as it is, in place of the one that is asked for. */
  ModelShelf(ModelRequest request, @Nullable CatModel given) {
    CatReader.requireModel(request);
    this.request = request;
    this.given = given;
    String name = request.model();
    this.fromFile = name != null && CatLibrary.find(name, request.folders()) != null;
  }

  boolean isGiven() {
    return given != null;
  }

  boolean hasVariant(String variant) {
    return request.variants().stream().anyMatch(variant::equalsIgnoreCase);
  }

  /** The model for a test, with these variants besides the user's. */
  CatReading modelFor(LitmusTest test, List<String> variants) {
    if (given != null) {
      return new CatReading(given, false, false, false, List.of());
    } else if (!fromFile) {
      requireSuitable(test);
    }
    return readings.computeIfAbsent(new Need(test.architecture(), variants), this::read).get();
  }

  private void requireSuitable(LitmusTest test) {
    String asked = request.model();
    List<String> suitable = CatReader.builtInModels(test.architecture());
    if (asked == null && test.architecture().equals("C")) {
      throw test.error("a C test needs a model: give -conf linux-kernel.cfg, or -model rc11.cat");
    } else if (asked != null && !suitable.contains(CatLibrary.builtInModel(asked))) {
      throw test.error(
          "%s is no model of %s; use %s"
              .formatted(
                  CatLibrary.builtInModel(asked),
                  test.architecture(),
                  String.join(", ", suitable).replaceFirst(", (\\w+)$", " or $1")));
    }
  }

  /** A refusal is kept too, so that a batch does not meet the same limit once for each test. */
  private Supplier<CatReading> read(Need need) {
    List<String> variants = new ArrayList<>(request.variants());
    variants.addAll(need.variants());
    try {
      CatReading reading =
          CatReader.read(
              new ModelRequest(
                  request.model(),
                  request.bell(),
                  request.folders(),
                  variants,
                  request.skippedChecks()),
              need.architecture());
      return () -> reading;
    } catch (InputException refusal) {
      return () -> {
        throw refusal;
      };
    }
  }
}
