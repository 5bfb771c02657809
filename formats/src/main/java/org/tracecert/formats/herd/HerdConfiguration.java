package org.tracecert.formats.herd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.formats.Input;
import org.tracecert.formats.herd.HerdSettings.Setting;

/** Reads the files of {@code -conf}. Each line is a key and its value, or a comment. */
final class HerdConfiguration {
  private static final int MAX_FILES = 100;
  private static final int MAX_SETTINGS = 1_000;
  private static final Pattern LINE = Pattern.compile("([a-zA-Z]++)(?:\\s*+=\\s*+|\\s++)(\\S.*)");

  /** Keys about herd7's pictures and messages, which change no result. */
  private static final Set<String> IGNORED =
      Set.of(
          """
          arrowsize boxscale brackets classes debug doshow dotcom dotheader dotmode dsiy edgeattr
          edgefontsizedelta edgemerge extrachars finalrfpos fixedsize fontname fontsize graph
          initpos initrfpos labelbox labelinit margin mono movelabel noid oneinit overlap pad
          penwidth ptscale relabel scale sep shift shortlegend show showevents showfinalrf showflag
          showinitrf showinitwrites showkind showlegend showobserved showpo showraw showthread
          siwidth splines squished suffix symetric texmacros threadposy unshow verbose view withbox
          xscale yscale"""
              .replace('\n', ' ')
              .split(" "));

  /** Keys that change herd7's results. Only the value that it has by default is accepted. */
  private static final Map<String, String> FIXED =
      Map.of(
          "archcheck", "true",
          "badexecs", "true",
          "dumpallfaults", "false",
          "initwrites", "true",
          "optace", "iico",
          "outcomereads", "false",
          "restrict", "none",
          "speedcheck", "false",
          "strictskip", "false",
          "through", "none");

  private static final Set<String> UNSUPPORTED =
      Set.of("conds", "endian", "machsize", "nshow", "rename");

  private final List<Setting> settings = new ArrayList<>();
  private HerdSettings search;
  private int files;

  HerdConfiguration(HerdSettings search) {
    this.search = search;
  }

  List<Setting> settings() {
    return settings;
  }

  /** The files that a configuration names are also looked for beside it. */
  void read(String name) {
    Input file = search.file(name);
    if (++files > MAX_FILES) {
      throw file.error(1, 1, "more than 100 configurations are read; does this one name itself?");
    }
    file.path()
        .map(Path::getParent)
        .ifPresent(folder -> add(HerdOption.LIBRARY, folder.toString()));
    int number = 0;
    for (String line : file.text().lines().toList()) {
      number++;
      String text = line.replace('\u00a0', ' ').strip();
      if (text.isEmpty() || text.startsWith("#")) {
        continue;
      }
      Matcher parts = LINE.matcher(text);
      String fault =
          parts.matches() ? set(parts.group(1), parts.group(2)) : "expected a key and its value";
      if (!fault.isEmpty() || settings.size() > MAX_SETTINGS) {
        throw file.error(number, 1, fault.isEmpty() ? "there are over 1,000 settings" : fault);
      }
    }
  }

  /** Gives what is wrong with the line, or the empty text. */
  private String set(String word, String value) {
    for (HerdOption key : HerdOption.values()) {
      if (key != HerdOption.LIBRARY && key.spelling().equals(word.equals("cat") ? "model" : word)) {
        return set(key, value);
      }
    }
    if (IGNORED.contains(word) || value.equals(FIXED.get(word))) {
      return "";
    }
    return FIXED.containsKey(word) || UNSUPPORTED.contains(word)
        ? "herd7's setting '%s %s' is not supported".formatted(word, value)
        : "'%s' is no key of a configuration".formatted(word);
  }

  private String set(HerdOption key, String value) {
    boolean unset =
        value.equals("none")
            && Set.of(HerdOption.UNROLL, HerdOption.TIMEOUT, HerdOption.BADFLAG).contains(key);
    if (unset) {
      settings.removeIf(setting -> setting.key() == key);
    } else if (key == HerdOption.UNROLL && !value.matches("\\d{1,9}")) {
      return "'unroll' takes a whole number";
    } else if (key == HerdOption.TIMEOUT && !value.matches("(?=.*[1-9])\\d{1,9}(\\.\\d{0,9})?")) {
      return "'timeout' takes a positive number of seconds";
    } else if (key == HerdOption.HEXA && !value.matches("true|false")) {
      return "'hexa' takes true or false";
    } else if (key == HerdOption.CONF) {
      read(value);
    } else {
      add(key, value);
    }
    return "";
  }

  private void add(HerdOption key, String value) {
    settings.add(new Setting(key, value));
    if (key == HerdOption.INCLUDE || key == HerdOption.LIBRARY) {
      search = search.with(key, value);
    }
  }
}
