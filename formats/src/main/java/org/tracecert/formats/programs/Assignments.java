package org.tracecert.formats.programs;

import java.math.BigInteger;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.formats.Input;

/** Reads values of variables from the command line, such as {@code x=1, [y]=-2, 0:r=3}. */
public final class Assignments {

  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]*+");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "(?<open>\\[)?(?<name>(?:[0-9]++:)?[\\p{L}_][\\p{L}\\p{M}\\p{N}_']*+(?:\\[[0-9]++])?)(?<close>])?"
              + "\\s*+:?=\\s*+(?<value>[-+]?[0-9]++)(?![^\\s,;])");

  private Assignments() {}

  /** The values by name, in the order given. */
  public static Map<String, BigInteger> read(Input input) {
    String text = input.text();
    Map<String, BigInteger> values = new LinkedHashMap<>();
    Matcher matcher = ASSIGNMENT.matcher(text);
    for (int at = skip(text, 0); at < text.length(); at = skip(text, matcher.end())) {
      if (!matcher.region(at, text.length()).lookingAt()
          || (matcher.group("open") == null) != (matcher.group("close") == null)) {
        throw input.errorAt(at, "expected a variable and an integer, as in x=1");
      }
      BigInteger value =
          Integers.parse(
              matcher.group("value"), cause -> input.errorAt(matcher.start("value"), cause));
      String name = Normalizer.normalize(matcher.group("name"), Normalizer.Form.NFC);
      if (values.put(name, value) != null) {
        throw input.errorAt(at, name + " is given twice");
      }
    }
    return values;
  }

  private static int skip(String text, int from) {
    Matcher separator = SEPARATOR.matcher(text).region(from, text.length());
    return separator.lookingAt() ? separator.end() : from;
  }
}
