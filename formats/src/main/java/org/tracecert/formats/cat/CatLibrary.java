package org.tracecert.formats.cat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.relational.CatModel;
import org.tracecert.formats.Input;
import org.tracecert.formats.cat.CatSyntax.Site;
import org.tracecert.formats.cat.CatSyntax.Unit;

/** Finds the files of a model. A file that exists wins over a built-in one of its name. */
public final class CatLibrary {
  /** The folder in the names of built-in files. With it, a name can mean no other file. */
  public static final String BUILT_IN = "<built-in>/";

  /** herd7's names for the built-in models. */
  private static final Map<String, String> SYNONYMS =
      Map.of("aarch64", "armv8", "x86tso", "tso", "x86tso-mixed", "tso", "ppc", "power");

  /** The user's files and the built-in models that have been read, in order. */
  final Set<Source> sources = new LinkedHashSet<>();

  private final List<Path> folders;
  private final Map<String, Unit> parsed = new HashMap<>();

  CatLibrary(List<Path> folders) {
    this.folders = folders;
  }

  /** The first file of this name in one of the folders, or null. */
  public static @Nullable Path find(String name, List<Path> folders) {
    for (Path folder : name.startsWith(BUILT_IN) ? List.<Path>of() : folders) {
      try {
        Path file = folder.resolve(name);
        if (Files.exists(file) && !Files.isDirectory(file)) {
          return file;
        }
      } catch (InvalidPathException e) {
        return null;
      }
    }
    return null;
  }

  /** The built-in model that a name stands for, or null. */
  public static @Nullable String builtInModel(String name) {
    String stem = name.toLowerCase(Locale.ROOT).replaceAll("^" + BUILT_IN + "|\\.cat$", "");
    String model = SYNONYMS.getOrDefault(stem, stem);
    return CatVocabulary.MODELS.contains(model) ? model : null;
  }

  /** Whether a model was read from built-in files alone, by its own account. */
  public static boolean isBuiltIn(CatModel model) {
    return model.files().stream().allMatch(file -> file.name().startsWith(BUILT_IN))
        && CatVocabulary.MODELS.contains(model.name());
  }

  static boolean isBuiltIn(Input file) {
    return file.path().isEmpty() && file.name().startsWith(BUILT_IN);
  }

  Unit file(Path path) {
    Unit unit = parsed.get(path.toString());
    if (unit == null) {
      Input file = Input.of(path);
      file.recordSource();
      unit = CatParser.parse(file);
      parsed.put(file.name(), unit);
      file.source().ifPresent(sources::add);
    }
    return unit;
  }

  @Nullable Unit builtIn(String name) {
    Unit unit = parsed.get(BUILT_IN + name);
    if (unit != null || !name.matches("[\\w-]+\\.cat")) {
      return unit;
    }
    try (InputStream in = CatLibrary.class.getResourceAsStream(name)) {
      if (in == null) {
        return null;
      }
      Input file = Input.ofBytes(BUILT_IN + name, in.readAllBytes());
      unit = CatParser.parse(file);
      parsed.put(file.name(), unit);
      if (builtInModel(name) != null) {
        sources.add(new Source(file.name(), sha256(file.text())));
      }
      return unit;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** After the user's folders comes that of the file that asks, and then what is built in. */
  Unit included(Site site, String name) {
    List<Path> searched = new ArrayList<>(folders);
    site.file().path().map(Path::getParent).ifPresent(searched::add);
    Path path = find(name, searched);
    Unit unit = path == null ? builtIn(name) : file(path);
    if (unit == null) {
      throw site.error("there is no file '" + name + "' to include; name its folder with -I");
    }
    return unit;
  }

  static String sha256(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
