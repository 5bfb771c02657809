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
      String value = log.hasValue(event) ? "|" + log.value(event) : "";
      byte[] rest = (log.location(event) + value).getBytes(StandardCharsets.UTF_8);
      byte[] op = log.op(event).spelling;
      int operand = log.operand(event);
      int most =
          names.length(log.thread(event)) + op.length + names.length(operand) + rest.length + 4;
      line = most > line.capacity() ? ByteBuffer.allocate(most) : line.clear();
      names.append(log.thread(event), line).put((byte) '|').put(op);
      if (names.length(operand) > 0) {
        names.append(operand, line.put((byte) '(')).put((byte) ')');
      }
      line.put((byte) '|').put(rest);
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
      if (!whole || text.indexOf('\uFEFF') >= 0 || !add(line, log)) {
        throw values.wrong("json-event", "\"" + text + "\" is not thread|op(operand)|location");
      }
    }
    return log.build();
  }

  private static boolean add(byte[] line, Log.Builder log) {
    int end = line.length;
    int first = find(line, '|', 0, end);
    int second = find(line, '|', first + 1, end);
    int third = find(line, '|', second + 1, end);
    boolean valued = third < end;
    if (!isName(line, 0, first)
        || !isName(line, second + 1, third)
        || (valued && !isName(line, third + 1, end))) {
      return false;
    }
    int open = find(line, '(', first + 1, second);
    Op op = Op.spelled(line, first + 1, open);
    boolean bare = open == second;
    if (op == null
        || (bare
            ? op.needsOperand()
            : line[second - 1] != ')' || !isName(line, open + 1, second - 1))) {
      return false;
    }
    int thread = log.name(line, 0, first);
    int operand = bare ? log.name(line, 0, 0) : log.name(line, open + 1, second - 1);
    int value = valued ? log.code(line, third + 1, end) : Log.NO_VALUE;
    log.add(thread, op, operand, log.code(line, second + 1, third), value);
    return true;
  }

  /** As in a file: not empty, no blank at either end, and no bar, line end or zero byte. */
  private static boolean isName(byte[] line, int from, int to) {
    for (int i = from; i < to; i++) {
      boolean outerBlank = (i == from || i == to - 1) && (line[i] == ' ' || line[i] == '\t');
      if (outerBlank || line[i] == '|' || line[i] == '\n' || line[i] == '\r' || line[i] == 0) {
        return false;
      }
    }
    return from < to;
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
