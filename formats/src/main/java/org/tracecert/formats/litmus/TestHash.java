package org.tracecert.formats.litmus;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * herd7's hash of a test, by which its tools match the entries of two logs. It is the MD5 digest of
 * three digests: of the initial state, of the code, and of the places that a state shows. Each is
 * taken of a fixed way to print that part, in which names and numbers are as the test spells them.
 */
final class TestHash {

  /** The thread of a symbolic register that all threads may use, and of a variable. */
  static final int SHARED_REGISTER = Integer.MAX_VALUE - 1;

  static final int VARIABLE = Integer.MAX_VALUE;

  /**
   * A register or a variable as the test spells it, without any {@code %}.
   *
   * @param element the index of an array's element, or -1
   */
  record Name(int thread, String spelling, long element) implements Comparable<Name> {

    /** Whole registers and variables come before the elements of arrays. */
    @Override
    public int compareTo(Name other) {
      int order = Boolean.compare(element >= 0, other.element >= 0);
      order = order != 0 ? order : Integer.compare(thread, other.thread);
      order = order != 0 ? order : spelling.compareTo(other.spelling);
      return order != 0 ? order : Long.compare(element, other.element);
    }

    String text() {
      String whole = thread < SHARED_REGISTER ? thread + ":" + spelling : spelling;
      return element < 0 ? whole : whole + "[" + element + "]";
    }
  }

  private final Map<Name, String> initial = new TreeMap<>();
  private final Set<Name> shown = new TreeSet<>();

  /** Notes an item of the initial state, such as {@code "int *"}, {@code p} and {@code "=x"}. */
  void declare(String type, Name name, String rest) {
    initial.putIfAbsent(name, type + name.text() + rest);
  }

  void show(Name name) {
    shown.add(name);
  }

  /**
   * The hash, in hexadecimal.
   *
   * @param keys the header's lines that are part of a test's identity, or ""
   */
  String of(String keys, String listing) {
    List<String> places = new ArrayList<>();
    shown.forEach(name -> places.add(name.text()));
    List<String> parts =
        List.of(keys, String.join("; ", initial.values()), listing, String.join("; ", places));
    try {
      MessageDigest part = MessageDigest.getInstance("MD5");
      MessageDigest whole = MessageDigest.getInstance("MD5");
      for (String text : parts.subList(keys.isEmpty() ? 1 : 0, parts.size())) {
        whole.update(part.digest(text.getBytes(StandardCharsets.UTF_8)));
      }
      return HexFormat.of().formatHex(whole.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has MD5", e);
    }
  }
}
