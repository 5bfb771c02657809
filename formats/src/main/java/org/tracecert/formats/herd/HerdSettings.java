package org.tracecert.formats.herd;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.cat.CatLibrary;
import org.tracecert.formats.cat.ModelRequest;

/** Values for herd7's options, in the order in which they were given. */
public record HerdSettings(List<Setting> settings) {
  public static final HerdSettings NONE = new HerdSettings(List.of());

  public record Setting(HerdOption key, String value) {}

  public HerdSettings {
    settings = List.copyOf(settings);
  }

  /** These settings and one more, unless it has no value. */
  public HerdSettings with(HerdOption key, @Nullable Object value) {
    List<Setting> more = new ArrayList<>(settings);
    if (value != null) {
      more.add(new Setting(key, value.toString()));
    }
    return new HerdSettings(more);
  }

  /** These settings, with the folder that {@code HERDLIB} names, as herd7 has it. */
  public HerdSettings withLibraryOfEnvironment() {
    return with(HerdOption.LIBRARY, System.getenv("HERDLIB"));
  }

  public List<String> all(HerdOption key) {
    return settings.stream().filter(setting -> setting.key == key).map(Setting::value).toList();
  }

  public @Nullable String last(HerdOption key) {
    List<String> values = all(key);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  /** The values of an option that takes lists with commas. */
  public List<String> listed(HerdOption key) {
    return all(key).stream()
        .flatMap(list -> Arrays.stream(list.split(",", -1)))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Where files are looked for: as in herd7, first the working folder. */
  public List<Path> folders() {
    List<Path> folders = new ArrayList<>(List.of(Path.of("")));
    for (HerdOption key : List.of(HerdOption.INCLUDE, HerdOption.LIBRARY)) {
      for (String folder : all(key)) {
        try {
          folders.add(Path.of(folder));
        } catch (InvalidPathException e) {
          throw new InputException(folder, 1, 1, "not a folder's name: " + e.getReason());
        }
      }
    }
    return folders;
  }

  /** The file of this name in the first folder that has one. Reading it fails if none has. */
  public Input file(String name) {
    Path found = CatLibrary.find(name, folders());
    return found == null ? Input.named(name) : Input.of(found);
  }

  /** These settings, after those of the configuration files that they name. */
  public HerdSettings withConfigurations() {
    HerdConfiguration configuration = new HerdConfiguration(this);
    all(HerdOption.CONF).forEach(configuration::read);
    List<Setting> all = new ArrayList<>(configuration.settings());
    settings.stream().filter(setting -> setting.key != HerdOption.CONF).forEach(all::add);
    return new HerdSettings(all);
  }

  public ModelRequest modelRequest() {
    return new ModelRequest(
        last(HerdOption.MODEL),
        last(HerdOption.BELL),
        folders(),
        listed(HerdOption.VARIANT),
        listed(HerdOption.SKIPCHECKS));
  }
}
