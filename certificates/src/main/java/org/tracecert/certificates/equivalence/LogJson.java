package org.tracecert.certificates.equivalence;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.tracecert.certificates.json.ValueReader;

/** A log in JSON is the list of its events' {@link Log#text}s, and has no other spelling. */
final class LogJson {
  private LogJson() {}

  static void write(Log log, JsonGenerator out) throws IOException {
    Names names = log.names();
    ByteBuffer line = ByteBuffer.allocate(0);
    out.writeStartArray();
    for (int event = 0; event < log.size(); event++) {
      byte[] location = log.location(event).getBytes(StandardCharsets.UTF_8);
      byte[] op = log.op(event).spelling;
      int operand = log.operand(event);
      int most =
          names.length(log.thread(event)) + op.length + names.length(operand) + location.length + 4;
      line = most > line.capacity() ? ByteBuffer.allocate(most) : line.clear();
      names.append(log.thread(event), line).put((byte) '|').put(op);
      if (names.length(operand) > 0) {
        names.append(operand, line.put((byte) '(')).put((byte) ')');
      }
      line.put((byte) '|').put(location);
      out.writeUTF8String(line.array(), 0, line.position());
    }
    out.writeEndArray();
  }

  static Log read(JsonParser in) throws IOException {
    ValueReader values = new ValueReader(in);
    values.expect(JsonToken.START_ARRAY, "a list of events");
    Log.Builder log = new Log.Builder();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      values.expect(JsonToken.VALUE_STRING, "an event");
      String text = in.getText();
      byte[] line = text.getBytes(StandardCharsets.UTF_8);
      // Encoding turns half a surrogate pair into '?', which would make different names equal.
      boolean whole = text.equals(new String(line, StandardCharsets.UTF_8));
      if (!whole || !add(line, log)) {
        throw values.wrong("json-event", "\"" + text + "\" is not thread|op(operand)|location");
      }
    }
    return log.build();
  }

  private static boolean add(byte[] line, Log.Builder log) {
    int end = line.length;
    int first = find(line, '|', 0, end);
    int second = find(line, '|', first + 1, end);
    if (first == 0 || second >= end - 1 || find(line, '|', second + 1, end) < end) {
      return false;
    }
    int open = find(line, '(', first + 1, second);
    Op op = Op.spelled(line, first + 1, open);
    boolean bare = open == second;
    if (op == null || (bare ? op.needsOperand() : line[second - 1] != ')' || second - open < 3)) {
      return false;
    }
    int thread = log.name(line, 0, first);
    int operand = bare ? log.name(line, 0, 0) : log.name(line, open + 1, second - 1);
    log.add(thread, op, operand, log.location(line, second + 1, end));
    return true;
  }

  private static int find(byte[] line, char wanted, int from, int to) {
    for (int i = from; i < to; i++) {
      if (line[i] == wanted) {
        return i;
      }
    }
    return to;
  }
}
