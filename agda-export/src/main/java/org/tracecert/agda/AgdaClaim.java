package org.tracecert.agda;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.judges.NoOpinion;
import org.tracecert.certificates.judges.Scope;
import org.tracecert.formats.output.AtomicFile;

/**
 * A self-contained Agda folder. {@code Claim.agda} states a claim about the generated data, and
 * proves it by applying a soundness theorem to {@code refl}, which makes Agda run the checker.
 */
public final class AgdaClaim {
  static final String CLAIM = "Claim";

  private static final String HEADING = "Checking this file proves ";
  private static final int LONGEST = 16 << 20;

  private final Scope scope;
  private final Map<String, String> generated = new LinkedHashMap<>();
  private final @Nullable CompiledClaim compiled;
  private final boolean large;

  /** Why there is no folder, if the claim is past a limit of the type checker. */
  private @Nullable NoOpinion refusal;

  /** A partial claim, for where this one is too large. */
  private @Nullable Supplier<AgdaClaim> part;

  /** One of the modules must be named {@code Claim}. */
  public AgdaClaim(Scope scope, AgdaModule... modules) {
    this.scope = scope;
    this.compiled = null;
    this.large = false;
    generate(List.of(modules));
  }

  /**
   * A claim that a compiled checker takes too.
   *
   * @param modules may throw {@link NoOpinion}, which leaves the compiled checker alone
   * @param large whether the type checker would be slow
   */
  public AgdaClaim(
      Scope scope, Supplier<List<AgdaModule>> modules, CompiledClaim compiled, boolean large) {
    this.scope = scope;
    this.compiled = compiled;
    try {
      generate(modules.get());
    } catch (NoOpinion e) {
      generated.clear();
      refusal = e;
    }
    this.large = large || refusal != null;
  }

  private void generate(List<AgdaModule> modules) {
    String heading = AgdaModule.asComment(HEADING + scope.words() + ".");
    for (AgdaModule module : modules) {
      generated.put(
          module.name(), module.source(module.name().equals(CLAIM) ? heading + "\n" : ""));
    }
    if (!generated.containsKey(CLAIM)) {
      throw new IllegalArgumentException("no module is named " + CLAIM);
    }
    long length = generated.values().stream().mapToLong(String::length).sum();
    NoOpinion.requireAtMost(length, LONGEST, "Agda", "characters of data");
  }

  /** What a certificate that states no claim becomes: Agda refuses it. */
  public static AgdaClaim unprovable(String reason) {
    return new AgdaClaim(
        Scope.whole("this malformed certificate states a claim"),
        new AgdaModule(CLAIM).comment(reason).define("claim", "So false", "refl"));
  }

  /** The whole claim, which gives way to the partial one wherever it passes a limit. */
  public static AgdaClaim wholeOrPart(Supplier<AgdaClaim> whole, Supplier<AgdaClaim> part) {
    AgdaClaim claim;
    try {
      claim = whole.get();
    } catch (NoOpinion tooLarge) {
      return part.get();
    }
    claim.part = part;
    return claim;
  }

  /** This claim or, if it is too large for the type checker, its part if it has one. */
  public AgdaClaim forTypeChecker() {
    return refusal == null || part == null ? this : part.get();
  }

  public Scope scope() {
    return scope;
  }

  boolean isLarge() {
    return large;
  }

  boolean isExportable() {
    return refusal == null;
  }

  /** Throws {@link NoOpinion} if only a compiled checker takes the claim. */
  public void requireExportable() {
    if (refusal != null) {
      throw refusal;
    }
  }

  CompiledClaim compiled() {
    if (compiled == null) {
      throw new NoOpinion("Agda has no compiled checker for this kind of claim");
    }
    return compiled;
  }

  /** The source of each generated module, by its name. */
  public Map<String, String> generated() {
    requireExportable();
    return Collections.unmodifiableMap(generated);
  }

  SortedMap<String, String> library() {
    return Library.neededBy(generated());
  }

  /**
   * Writes the folder, whole or not at all. An earlier export there is replaced, and any other file
   * is left alone.
   */
  public void writeTo(Path folder) throws IOException {
    Map<String, String> sources = new LinkedHashMap<>(library());
    sources.putAll(generated);
    boolean earlier =
        begins(
            folder.resolve(Library.file(CLAIM)),
            AgdaModule.OPTIONS + "\n" + AgdaModule.asComment(HEADING));
    Map<Path, AtomicFile.Content> files = new LinkedHashMap<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(Library.file(source.getKey()));
      if (Files.exists(file) && !(earlier && begins(file, AgdaModule.OPTIONS))) {
        throw new FileAlreadyExistsException(file.toString());
      }
      files.put(file, AtomicFile.Content.of(source.getValue()));
    }
    AtomicFile.writeAll(files);
  }

  private static boolean begins(Path file, String text) throws IOException {
    return Files.exists(file)
        && new String(Files.readAllBytes(file), StandardCharsets.UTF_8).startsWith(text);
  }
}
