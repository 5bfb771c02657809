package org.tracecert.certificates.json;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How Java's names are spelled in JSON. */
public final class JsonNames {
  private JsonNames() {}

  /** {@code NOT_ROBUST} is {@code not-robust}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that has this name in JSON, if any. */
  public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String name) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> of(constant).equals(name))
        .findFirst();
  }

  /** The variant {@code OppositeOrders} of a sealed interface is {@code opposite-orders}. */
  public static String of(Class<?> variant) {
    return variant
        .getSimpleName()
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
        .toLowerCase(Locale.ROOT);
  }
}
