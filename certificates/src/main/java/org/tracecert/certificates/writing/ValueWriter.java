package org.tracecert.certificates.writing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.json.CustomJson;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.json.RecordShape;

/**
 * Writes records and their contents as JSON. The reader in the package {@code json} is its inverse.
 */
public final class ValueWriter {
  private final JsonGenerator out;

  public ValueWriter(JsonGenerator out) {
    this.out = out;
  }

  /** Writes a value as its own class, so a record gets no variant name around it. */
  public void write(@Nullable Object value) throws IOException {
    write(value, Object.class);
  }

  /** Writes a value whose declared type is known. */
  void write(@Nullable Object value, Type declared) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Integer number) {
      out.writeNumber(number);
    } else if (value instanceof Number number) {
      out.writeNumber(number.toString());
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value instanceof Enum<?> constant) {
      out.writeString(JsonNames.of(constant));
    } else if (value instanceof CustomJson custom) {
      custom.writeJson(out);
    } else if (value instanceof int[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof long[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Object[] items) {
      writeList(Arrays.asList(items), value.getClass().getComponentType());
    } else if (value instanceof List<?> items) {
      writeList(items, argument(declared, 0));
    } else if (value instanceof Map<?, ?> map) {
      writeMap(map, declared);
    } else if (declared instanceof Class<?> type && type.isSealed()) {
      out.writeStartObject();
      out.writeFieldName(RecordShape.of(value.getClass()).variant());
      writeRecord(value);
      out.writeEndObject();
    } else {
      writeRecord(value);
    }
  }

  private void writeList(List<?> items, Type item) throws IOException {
    out.writeStartArray();
    for (Object value : items) {
      write(value, item);
    }
    out.writeEndArray();
  }

  /** A map inside a record is sorted by key, so that its bytes do not depend on hashing. */
  private void writeMap(Map<?, ?> map, Type declared) throws IOException {
    Map<?, ?> ordered = declared == Object.class ? map : new TreeMap<Object, Object>(map);
    out.writeStartObject();
    for (Map.Entry<?, ?> entry : ordered.entrySet()) {
      out.writeFieldName((String) entry.getKey());
      write(entry.getValue(), argument(declared, 1));
    }
    out.writeEndObject();
  }

  private void writeRecord(Object record) throws IOException {
    out.writeStartObject();
    writeParts(record);
    out.writeEndObject();
  }

  void writeParts(Object record) throws IOException {
    for (RecordShape.Part part : RecordShape.of(record.getClass()).parts()) {
      Object value;
      try {
        value = part.accessor().invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
      if (value != null) {
        out.writeFieldName(part.name());
        write(value, part.type());
      }
    }
  }

  private static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }
}
