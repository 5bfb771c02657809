package org.tracecert.certificates.json;

import static org.tracecert.certificates.check.Rules.stopIfInterrupted;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.check.Rejection;

/**
 * Reads JSON into records, and converts nothing: an unknown, repeated or missing key, a null, or a
 * value of another type is a {@link Rejection}. Each method starts on its value's first token.
 */
public final class ValueReader {
  private final JsonParser in;

  public ValueReader(JsonParser in) {
    this.in = in;
  }

  Object read(Type type) throws IOException {
    stopIfInterrupted();
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return generic.getRawType() == Map.class ? readMap(arguments[1]) : readList(arguments[0]);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == int.class || plain == Integer.class) {
      return readInt();
    } else if (plain == long.class || plain == Long.class) {
      return readLong();
    } else if (plain == String.class) {
      expect(JsonToken.VALUE_STRING, "a string");
      return in.getText();
    } else if (plain == boolean.class || plain == Boolean.class) {
      expect(
          in.hasToken(JsonToken.VALUE_TRUE) ? JsonToken.VALUE_TRUE : JsonToken.VALUE_FALSE,
          "true or false");
      return in.getBooleanValue();
    } else if (plain == BigInteger.class) {
      expect(JsonToken.VALUE_NUMBER_INT, "a whole number");
      return in.getBigIntegerValue();
    } else if (plain.isArray()) {
      return readArray(plain.getComponentType());
    } else if (plain.isEnum()) {
      return readEnum(plain);
    } else if (CustomJson.class.isAssignableFrom(plain)) {
      return build(() -> plain.getMethod("readJson", JsonParser.class).invoke(null, in));
    }
    return plain.isSealed() ? readVariant(plain) : readRecord(plain);
  }

  /** Rejects the certificate unless the parser stands on this token. */
  public void expect(JsonToken token, String what) {
    if (!in.hasToken(token)) {
      throw wrong("json-type", "expected " + what);
    }
  }

  /** A rejection that says where the parser stands. */
  public Rejection wrong(String rule, String detail) {
    String path = in.getParsingContext().pathAsPointer().toString();
    return new Rejection(rule, detail + (path.isEmpty() ? "" : " at " + path));
  }

  /** Moves to the value of the next key, which must be new. Returns null at the object's end. */
  @Nullable String nextKey(Set<String> seen) throws IOException {
    String key = in.nextFieldName();
    if (key != null) {
      if (!seen.add(key)) {
        throw wrong("json-duplicate-key", "the key \"" + key + "\" is repeated");
      }
      in.nextToken();
    }
    return key;
  }

  /** The number that the parser stands on, which must fit into 32 bits. */
  public int readInt() throws IOException {
    long value = readLong();
    if (value != (int) value) {
      throw wrong("json-type", "expected a number of at most 32 bits");
    }
    return (int) value;
  }

  private long readLong() throws IOException {
    expect(JsonToken.VALUE_NUMBER_INT, "a whole number");
    if (in.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      throw wrong("json-type", "expected a number of at most 64 bits");
    }
    return in.getLongValue();
  }

  private Object readArray(Class<?> item) throws IOException {
    expect(JsonToken.START_ARRAY, "a list");
    if (item == int.class) {
      IntStream.Builder numbers = IntStream.builder();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        numbers.add(readInt());
      }
      return numbers.build().toArray();
    }
    if (item == long.class) {
      LongStream.Builder numbers = LongStream.builder();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        numbers.add(readLong());
      }
      return numbers.build().toArray();
    }
    return readList(item).toArray((Object[]) Array.newInstance(item, 0));
  }

  private List<Object> readList(Type item) throws IOException {
    expect(JsonToken.START_ARRAY, "a list");
    List<Object> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(item));
    }
    return Collections.unmodifiableList(items);
  }

  private Map<String, Object> readMap(Type value) throws IOException {
    expect(JsonToken.START_OBJECT, "an object");
    Map<String, Object> map = new TreeMap<>();
    Set<String> seen = new HashSet<>();
    for (String key = nextKey(seen); key != null; key = nextKey(seen)) {
      map.put(key, read(value));
    }
    return Collections.unmodifiableMap(map);
  }

  private Object readEnum(Class<?> type) throws IOException {
    expect(JsonToken.VALUE_STRING, "a string");
    for (Object constant : type.getEnumConstants()) {
      if (JsonNames.of((Enum<?>) constant).equals(in.getText())) {
        return constant;
      }
    }
    throw wrong("json-type", "\"" + in.getText() + "\" is not one of the words allowed");
  }

  private Object readVariant(Class<?> type) throws IOException {
    expect(JsonToken.START_OBJECT, "an object with one key");
    String name = in.nextFieldName();
    Class<?> variant = name == null ? null : variant(type, name);
    if (variant == null) {
      throw wrong("json-unknown-key", "expected the name of a " + JsonNames.of(type));
    }
    in.nextToken();
    Object value = readRecord(variant);
    in.nextToken();
    expect(JsonToken.END_OBJECT, "an object with one key");
    return value;
  }

  private static @Nullable Class<?> variant(Class<?> type, String name) {
    if (!type.isSealed()) {
      return RecordShape.of(type).variant().equals(name) ? type : null;
    }
    for (Class<?> permitted : type.getPermittedSubclasses()) {
      Class<?> found = variant(permitted, name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private Object readRecord(Class<?> type) throws IOException {
    expect(JsonToken.START_OBJECT, "an object");
    RecordShape shape = RecordShape.of(type);
    Object[] values = new Object[shape.parts().size()];
    Set<String> seen = new HashSet<>();
    for (String key = nextKey(seen); key != null; key = nextKey(seen)) {
      readPart(shape, key, values);
    }
    return construct(shape, values);
  }

  void readPart(RecordShape shape, String key, Object[] values) throws IOException {
    int index = shape.indexOf(key);
    if (index < 0) {
      throw wrong("json-unknown-key", "the key \"" + key + "\" is unknown");
    }
    values[index] = read(shape.parts().get(index).type());
  }

  Object construct(RecordShape shape, Object[] values) throws IOException {
    for (int i = 0; i < values.length; i++) {
      RecordShape.Part part = shape.parts().get(i);
      if (values[i] == null && !part.optional()) {
        throw wrong("json-missing-key", "the key \"" + part.name() + "\" is missing");
      }
    }
    return build(() -> shape.constructor().newInstance(values));
  }

  private interface Builder {
    Object build() throws ReflectiveOperationException;
  }

  private Object build(Builder builder) throws IOException {
    try {
      return builder.build();
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause();
      if (cause instanceof IOException failure) {
        throw failure;
      } else if (cause instanceof Error error) {
        throw error;
      } else if (cause instanceof Rejection || cause instanceof CancellationException) {
        throw (RuntimeException) cause;
      }
      throw wrong("json-type", "this value is malformed (" + cause + ")");
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
