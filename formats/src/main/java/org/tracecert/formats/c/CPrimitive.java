package org.tracecert.formats.c;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function that is built in, and to which macros lead.
 *
 * @param parameters the kinds of its arguments
 * @param meaning the events that it makes, and its result
 */
record CPrimitive(
    String name,
    List<Parameter> parameters,
    Set<Trait> traits,
    Function<Invocation, CValue> meaning) {
  enum Parameter {
    /** A number or a pointer. */
    VALUE,
    /** A location, such as {@code *x}. */
    PLACE,
    OPERATOR,
    ORDER
  }

  enum Trait {
    GIVES_VALUE,
    NEEDS_TAGS,
    TAKES_TAGS,
    /** It is a pair of accesses, between which the rest of its statement may fall. */
    ATOMIC_PAIR,
    /** Only the model makes it exclude other threads. */
    LOCK
  }

  /** A class of its own, since the two tables cannot be made before this one is. */
  private static final class Table {
    static final Map<String, CPrimitive> BY_NAME =
        Stream.concat(LinuxPrimitives.all().stream(), C11Primitives.all().stream())
            .collect(Collectors.toUnmodifiableMap(CPrimitive::name, primitive -> primitive));
  }

  static @Nullable CPrimitive named(String name) {
    return Table.BY_NAME.get(name);
  }

  static Set<String> names() {
    return Table.BY_NAME.keySet();
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
