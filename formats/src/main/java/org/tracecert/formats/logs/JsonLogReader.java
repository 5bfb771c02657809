package org.tracecert.formats.logs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.NamedColumns.Cell;
import org.tracecert.formats.logs.NamedColumns.Column;

/** Reads JSON Lines, an object for each event, or a JSON list of such objects. */
final class JsonLogReader {
  private static final Pattern START =
      Pattern.compile("(?:\\s*+(?:#|//)[^\\r\\n]*+)*+\\s*+(\\[\\s*+)?(\\{\\s*+[\"'}]|]\\s*+$)");

  /** Python writes NaN and Infinity, and people write comments. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  private static final String SHAPE =
      "an event is an object such as {\"thread\": \"T1\", \"op\": \"w\", \"operand\": \"x\"}";

  private final Input input;
  private final NamedColumns rows;

  JsonLogReader(Input input, EventCollector collector) {
    this.input = input;
    this.rows = new NamedColumns(input, collector);
  }

  static boolean recognises(String head) {
    return START.matcher(head).lookingAt();
  }

  void read(InputStream bytes) throws IOException {
    try (JsonParser in = JSON.createParser(bytes)) {
      try {
        events(in);
      } catch (JsonProcessingException e) {
        JsonLocation at = Objects.requireNonNullElse(e.getLocation(), in.currentLocation());
        String cause =
            e.getOriginalMessage().replaceFirst("(?s)( \\(start marker|: enable `).*", "");
        throw input.error(
            Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()), "not JSON: " + cause);
      }
    }
  }

  private void events(JsonParser in) throws IOException {
    for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
      if (token == JsonToken.START_ARRAY) {
        while (in.nextToken() != JsonToken.END_ARRAY) {
          event(in);
        }
      } else {
        event(in);
      }
    }
  }

  private void event(JsonParser in) throws IOException {
    Cell start = here(in, "");
    if (!in.hasToken(JsonToken.START_OBJECT)) {
      throw input.error(start.line(), start.column(), SHAPE);
    }
    for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
      Optional<Column> column = rows.column(here(in, key));
      JsonToken value = in.nextToken();
      if (column.isEmpty()) {
        in.skipChildren();
      } else if (value.isStructStart()) {
        Cell cell = here(in, "");
        if (column.get() != Column.VALUE) {
          throw input.error(cell.line(), cell.column(), "expected a string or a number; " + SHAPE);
        }
        rows.put(Column.VALUE, new Cell(compact(in), cell.line(), cell.column()));
      } else if (value != JsonToken.VALUE_NULL) {
        rows.put(column.get(), here(in, in.getText()));
      }
    }
    rows.endRow(start.line());
  }

  /** A list or an object as text, without white space. */
  private static String compact(JsonParser in) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      int depth = 0;
      do {
        out.copyCurrentEventExact(in);
        depth += in.currentToken().isStructStart() ? 1 : in.currentToken().isStructEnd() ? -1 : 0;
      } while (depth > 0 && in.nextToken() != null);
    }
    return text.toString();
  }

  private static Cell here(JsonParser in, String text) {
    JsonLocation at = in.currentTokenLocation();
    return new Cell(text, at.getLineNr(), at.getColumnNr());
  }
}
