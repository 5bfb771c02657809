package org.tracecert.formats.cat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.relational.Axiom;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.certificates.relational.RelationTerm;
import org.tracecert.formats.InputException;
import org.tracecert.formats.Warning;
import org.tracecert.formats.cat.CatSyntax.Include;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatSyntax.Statement;
import org.tracecert.formats.cat.CatSyntax.Unit;
import org.tracecert.formats.cat.CatVocabulary.Architecture;

/** Reads a memory model, from a user's cat files or from the built-in ones. */
public final class CatReader {
  /** How the conditions of a model name a variant that is set. */
  public static final String VARIANT = "with the variant ";

  /** How the conditions of a model name a test that is left out. */
  public static final String SKIPPED = "without the check ";

  private final ModelRequest request;
  private final Architecture architecture;
  private final CatVariants variants;
  private final CatLibrary library;
  private final CatEvaluator evaluator;
  private final CatInterpreter interpreter;
  private final @Nullable Path file;

  private CatReader(ModelRequest request, String architecture) {
    this.request = request;
    this.architecture = CatVocabulary.of(architecture);
    this.variants = new CatVariants(request.variants());
    String model = request.model();
    this.file = model == null ? null : CatLibrary.find(model, request.folders());
    // A built-in model means the same in every folder.
    boolean ownFiles = file != null || request.bell() != null;
    this.library = new CatLibrary(ownFiles ? request.folders() : List.of());
    this.evaluator = new CatEvaluator(variants);
    this.interpreter = new CatInterpreter(evaluator, library, Set.copyOf(request.skippedChecks()));
  }

  /**
   * Reads the model for the tests of an architecture, which decides the names that are defined.
   *
   * @param architecture as the first word of a test spells it
   */
  public static CatReading read(ModelRequest request, String architecture) {
    try {
      return new CatReader(request, architecture).read();
    } catch (CatError error) {
      throw error.site.error(error.reason);
    }
  }

  /** Refuses a request for a model that is neither a file nor built in. */
  public static void requireModel(ModelRequest request) {
    String name = request.model();
    if (name != null
        && CatLibrary.builtInModel(name) == null
        && CatLibrary.find(name, request.folders()) == null) {
      throw new InputException(
          "'%s' is not built in, and no such file is here or in a folder of -I; the built-in models are %s"
              .formatted(name, String.join(", ", CatVocabulary.MODELS)));
    }
  }

  /** The built-in models that suit an architecture. The first is its default, except for C. */
  public static List<String> builtInModels(String architecture) {
    return CatVocabulary.of(architecture).models();
  }

  private CatReading read() {
    String name = file == null ? builtInName() : String.valueOf(file.getFileName());
    Unit model = file == null ? builtIn(name + ".cat") : library.file(file);
    if (!CatVocabulary.suits(model.architecture(), architecture.name())) {
      throw model
          .site()
          .error(
              "this is a model of %s, and the test is for %s"
                  .formatted(model.architecture(), architecture.name()));
    }
    CatScope scope = CatVocabulary.scope(architecture, evaluator.terms);
    scope =
        interpreter.run(builtIn("prelude.cat").statements(), CatPrimitives.addTo(scope, evaluator));
    scope = interpreter.run(List.of(new Include(model.site(), "stdlib.cat")), scope);
    String bell = request.bell();
    if (bell != null) {
      scope = runBell(bell, scope);
    }
    interpreter.run(model.statements(), scope);
    boolean forbidsNothing =
        interpreter.export.axioms.stream().noneMatch(axiom -> axiom.role() == Axiom.Role.REQUIRED);
    interpreter.finish(file == null && request.skippedChecks().isEmpty());
    CatExport export = interpreter.export;
    requireSupplied(export.listed, model);
    return new CatReading(
        new CatModel(
            name,
            List.copyOf(library.sources),
            conditions(),
            List.copyOf(export.listed),
            export.names(),
            List.copyOf(export.axioms)),
        file == null && bell == null,
        model.catdep(),
        variants.asked.contains("mixed"),
        warnings(model, forbidsNothing));
  }

  private Unit builtIn(String name) {
    return Objects.requireNonNull(library.builtIn(name));
  }

  private String builtInName() {
    requireModel(request);
    String asked = request.model();
    return asked == null
        ? architecture.models().get(0)
        : Objects.requireNonNull(CatLibrary.builtInModel(asked));
  }

  /** As in herd7, a first pass finds the tags, whose sets are then defined from the start. */
  private CatScope runBell(String name, CatScope start) {
    Path path = CatLibrary.find(name, request.folders());
    if (path == null) {
      throw new InputException(name, 1, 1, "no such bell file; name its folder with -I");
    }
    List<Statement> bell = library.file(path).statements();
    CatInterpreter declarations = new CatInterpreter(evaluator, library, Set.of());
    declarations.runDeclarations(bell, start);
    CatScope scope = start;
    for (Set<String> tags : declarations.instructionTags.values()) {
      for (String tag : tags) {
        String set = CatVocabulary.setOfTag(tag);
        scope = scope.with(set, evaluator.terms.baseSet(set));
      }
    }
    return interpreter.run(bell, scope);
  }

  private void requireSupplied(List<RelationTerm> terms, Unit model) {
    for (RelationTerm term : terms) {
      if (term instanceof RelationTerm.Base base) {
        Site use = evaluator.lastUses.getOrDefault(base.name(), model.site());
        if (CatVocabulary.UNSUPPORTED.contains(base.name())) {
          throw use.error("the relation '" + base.name() + "' is not supported");
        } else if (CatVocabulary.OF_REGISTERS.contains(base.name()) && !model.catdep()) {
          throw use.error(
              "'%s' needs register events; put 'catdep' after the heading of %s"
                  .formatted(base.name(), model.site().file().name()));
        }
      }
    }
  }

  private List<String> conditions() {
    List<String> conditions = new ArrayList<>();
    variants.set.forEach(variant -> conditions.add(VARIANT + variant));
    new TreeSet<>(request.skippedChecks()).forEach(name -> conditions.add(SKIPPED + name));
    return conditions;
  }

  private List<Warning> warnings(Unit model, boolean forbidsNothing) {
    List<Warning> warnings = new ArrayList<>();
    if (forbidsNothing && request.skippedChecks().isEmpty()) {
      warnings.add(
          new Warning(model.site().file().name(), "no check of this model forbids anything"));
    }
    for (String variant : variants.unused()) {
      warnings.add(new Warning("-variant", "the model does not ask for '" + variant + "'"));
    }
    for (String name : request.skippedChecks()) {
      if (!interpreter.testNames.contains(name)) {
        String known = String.join(", ", interpreter.testNames);
        warnings.add(
            new Warning("-skipchecks", "the model has no check '" + name + "'; it has: " + known));
      }
    }
    String herds = architecture.herdsModel();
    if (request.model() == null && Files.isRegularFile(Path.of(herds))) {
      warnings.add(
          new Warning(herds, "the built-in model is used; for this file, give -model " + herds));
    }
    return warnings;
  }
}
