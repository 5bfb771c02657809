package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tracecert.certificates.litmus.LitmusProblem.Location;
import org.tracecert.certificates.litmus.Place;
import org.tracecert.formats.text.TextScanner;

/** A test's variables, which get their addresses in the order in which they are first named. */
final class Memory {

  /** Addresses fit in 31 bits, lie far apart, and look like no number that a test would use. */
  private static final long BASE = 0x5A0C_3000L;

  private static final long STRIDE = 1 << 20;
  private static final int MAX_VARIABLES = 256;
  private static final int MAX_ELEMENTS = 256;

  /** Numbers less than this far above a variable's address are printed as pointers into it. */
  static final int EXTENT = 4096;

  private final TextScanner in;
  private final Map<String, Long> addresses = new LinkedHashMap<>();
  private final Map<String, List<Location>> cells = new HashMap<>();
  private final Map<String, Place.Type> types = new HashMap<>();

  Memory(TextScanner in) {
    this.in = in;
  }

  static boolean isAddress(long number) {
    return number >= BASE
        && number < BASE + MAX_VARIABLES * STRIDE
        && (number - BASE) % STRIDE < EXTENT;
  }

  /** Reads a variable's name, and gives its address. */
  long pointer() {
    return address(variable());
  }

  String variable() {
    int start = in.offset();
    String name = LitmusSyntax.name(in, "a location");
    if (in.peek() == '(') {
      throw in.error(
          start, name + "(...) is not supported: there is no MMU and there are no faults");
    }
    if (addresses.size() == MAX_VARIABLES && !addresses.containsKey(name)) {
      throw in.error(start, "the test passes the limit of " + MAX_VARIABLES + " variables");
    }
    addresses.putIfAbsent(name, BASE + addresses.size() * STRIDE);
    return name;
  }

  /** A number or a pointer. */
  long value() {
    if (LitmusSyntax.seesPrefix(in)) {
      throw in.error(in.offset(), "code labels and memory tags are not supported as values");
    }
    if (LitmusSyntax.seesNumber(in)) {
      return LitmusSyntax.literal(in);
    }
    in.accept('&');
    return pointer();
  }

  void declare(int at, String name, Place.Type type, long initial) {
    declare(at, name, type, List.of(new Location(name, address(name), fit(initial, type))));
  }

  private void declare(int at, String name, Place.Type type, List<Location> locations) {
    if (cells.put(name, locations) != null) {
      throw in.error(at, name + " is given two initial values");
    }
    types.put(name, type);
  }

  /** An array is one location per element, with a name such as {@code t[1]}. */
  void declareArray(int at, String name, Place.Type type, long length, List<Long> initial) {
    if (length < 1 || length > MAX_ELEMENTS) {
      throw in.error(at, "an array must have from 1 to " + MAX_ELEMENTS + " elements");
    }
    if (!initial.isEmpty() && initial.size() != length) {
      throw in.error(at, name + " has " + length + " elements, but " + initial.size() + " values");
    }
    long size = isWide(type) ? 8 : 4;
    List<Location> elements = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      long value = initial.isEmpty() ? 0 : fit(initial.get(i), type);
      elements.add(new Location(name + "[" + i + "]", address(name) + i * size, value));
    }
    declare(at, name, type, elements);
  }

  /** A variable holds only the bits that its type has, even if a wider load reads it. */
  private static long fit(long value, Place.Type type) {
    return isWide(type) ? value : value & 0xFFFF_FFFFL;
  }

  static boolean isWide(Place.Type type) {
    return type == Place.Type.INT64 || type == Place.Type.UINT64;
  }

  /** Reads {@code x} or {@code t[1]}. */
  Place place() {
    int start = in.offset();
    String variable = variable();
    String name = variable;
    if (in.accept('[')) {
      name += "[" + LitmusSyntax.number(in) + "]";
      in.expect(']');
    }
    for (Location location : cellsOf(variable)) {
      if (location.name().equals(name)) {
        return new Place(Place.MEMORY, name, types.getOrDefault(variable, Place.Type.INT32));
      }
    }
    if (name.equals(variable)) {
      throw in.error(
          start, "a whole array is not supported here: name elements, as in " + name + "[0]");
    }
    throw in.error(start, name + " is neither a scalar variable nor an element of an array");
  }

  List<Location> locations() {
    List<Location> locations = new ArrayList<>();
    for (String name : addresses.keySet()) {
      locations.addAll(cellsOf(name));
    }
    return locations;
  }

  private List<Location> cellsOf(String name) {
    List<Location> declared = cells.get(name);
    return declared != null ? declared : List.of(new Location(name, address(name), 0));
  }

  private long address(String name) {
    return Objects.requireNonNull(addresses.get(name));
  }
}
