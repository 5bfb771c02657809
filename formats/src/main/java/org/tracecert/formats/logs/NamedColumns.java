package org.tracecert.formats.logs;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;

/** Makes events of rows whose cells have names, as in CSV and JSON Lines. */
final class NamedColumns {
  /** What a column holds, and the names that it may have. */
  enum Column {
    THREAD("thread", "threadid", "threadname", "tid"),
    OP("op", "operation", "action", "event"),
    OPERAND("operand", "target", "variable", "var", "lock", "object"),
    LOCATION("location", "loc", "source", "line"),
    VALUE("value", "val"),
    /** No part of the event. It only shows whether the rows are in order. */
    TIME("time", "timestamp", "ts", "seq");

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
    private final List<String> names;

    Column(String... names) {
      this.names = List.of(names);
    }

    /** Case, blanks, {@code _} and {@code -} do not matter. */
    static Optional<Column> named(String name) {
      String plain = StringUtils.replaceChars(name, " _-\t", "").toLowerCase(Locale.ROOT);
      return Arrays.stream(values()).filter(column -> column.names.contains(plain)).findFirst();
    }
  }

  /** A cell and where it starts. */
  record Cell(String text, long line, int column) {}

  private static final Map<String, Op> OP_WORDS =
      Map.of(
          "read", Op.R, "write", Op.W, "acquire", Op.ACQ, "lock", Op.ACQ, "release", Op.REL,
          "unlock", Op.REL, "start", Op.FORK, "spawn", Op.FORK);
  private static final Pattern ACTION = Pattern.compile("([^(]*)\\((.*)\\)");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,30}(\\.[0-9]{1,30})?");
  private static final int MOST_UNKNOWN_NAMED = 5;

  private final Input input;
  private final EventCollector collector;
  private final Map<String, Optional<Column>> columns = new HashMap<>();
  private final Map<Column, Cell> row = new EnumMap<>(Column.class);
  private int unknownColumns;
  private String lastTime = "";
  private boolean warnedOfTime;

  NamedColumns(Input input, EventCollector collector) {
    this.input = input;
    this.collector = collector;
  }

  static String unknownOp(String found) {
    Op meant = opOfWord(found.strip());
    return "unknown op '"
        + StringUtils.abbreviate(found, 40)
        + (meant != null
            ? "'; write " + meant.text()
            : "'; the ops are r w vr vw rmw acq rel racq rrel req fork join begin end branch null, and commit under tso");
  }

  private static @Nullable Op opOfWord(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    byte[] bytes = lower.getBytes(StandardCharsets.UTF_8);
    Op op = Op.spelled(bytes, 0, bytes.length);
    return op == null ? OP_WORDS.get(lower) : op;
  }

  /** What the column with this name holds. One that is left out gets a warning, once. */
  Optional<Column> column(Cell name) {
    return columns.computeIfAbsent(
        name.text(),
        text -> {
          Optional<Column> column = Column.named(text);
          if (column.isEmpty() && ++unknownColumns <= MOST_UNKNOWN_NAMED) {
            input.warn(
                name.line(),
                name.column(),
                "the column '"
                    + StringUtils.abbreviate(text, 40)
                    + "' is left out; events have thread, op, operand, location and value");
          }
          return column;
        });
  }

  /** Adds a cell to the present row. An empty cell is a missing one. */
  void put(Column column, Cell cell) {
    String text = StringUtils.strip(cell.text(), " \t");
    if (!text.isEmpty() && row.put(column, new Cell(text, cell.line(), cell.column())) != null) {
      throw error(cell, "this event has its " + JsonNames.of(column) + " in two columns");
    }
  }

  /** Ends the row that began at this line. */
  void endRow(long line) {
    Cell action = required(Column.OP, line);
    Matcher call = ACTION.matcher(action.text());
    boolean withOperand = call.matches();
    String word = withOperand ? call.group(1).strip() : action.text();
    Op op = opOfWord(word);
    if (op == null) {
      throw error(action, unknownOp(word));
    }
    if (withOperand) {
      put(Column.OPERAND, new Cell(call.group(2), action.line(), action.column()));
    }
    if (op.needsOperand()) {
      required(Column.OPERAND, line);
    }
    required(Column.THREAD, line);
    Log.Builder log = collector.builder();
    String impossible =
        collector.add(
            line,
            log.name(text(Column.THREAD)),
            op,
            log.name(text(Column.OPERAND)),
            code(Column.LOCATION, collector.keepsLocations(), 0),
            code(Column.VALUE, collector.keepsValues(), Log.NO_VALUE));
    if (impossible != null) {
      throw error(action, impossible);
    }
    followTime();
    row.clear();
  }

  private Cell required(Column column, long line) {
    Cell cell = row.get(column);
    if (cell == null) {
      throw input.error(line, 1, "this event has no " + JsonNames.of(column));
    }
    return cell;
  }

  private int code(Column column, boolean kept, int otherwise) {
    return kept && row.containsKey(column) ? collector.builder().code(text(column)) : otherwise;
  }

  /** The cell as a part of an event, which has to fit in a line of STD. */
  private String text(Column column) {
    Cell cell = row.get(column);
    if (cell == null) {
      return "";
    }
    String text = cell.text();
    if (StringUtils.containsAny(text, "|\n\r\0\uFEFF")) {
      throw error(
          cell,
          "the "
              + JsonNames.of(column)
              + " has a |, a line end, a zero byte or a byte-order mark"
              + (column == Column.VALUE ? "; --ignore-values leaves values out" : ""));
    }
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw error(cell, "this text is not UTF-8; save the file as UTF-8");
    }
    return text;
  }

  private void followTime() {
    Cell time = row.get(Column.TIME);
    if (time == null || warnedOfTime) {
      return;
    }
    boolean numbers = NUMBER.matcher(time.text()).matches() && NUMBER.matcher(lastTime).matches();
    warnedOfTime =
        numbers
            ? new BigDecimal(time.text()).compareTo(new BigDecimal(lastTime)) < 0
            : time.text().length() == lastTime.length() && time.text().compareTo(lastTime) < 0;
    if (warnedOfTime) {
      input.warn(
          time.line(),
          time.column(),
          "the time goes back here; events are taken in the order of the file");
    }
    lastTime = time.text();
  }

  private InputException error(Cell cell, String cause) {
    return input.error(cell.line(), cell.column(), cause);
  }
}
