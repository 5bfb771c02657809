package org.tracecert.formats.logs;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.apache.commons.lang3.StringUtils;
import org.tracecert.formats.Input;
import org.tracecert.formats.logs.NamedColumns.Cell;
import org.tracecert.formats.logs.NamedColumns.Column;

/**
 * Reads a table whose first row names its columns. Quotes are those of RFC 4180. It splits cells
 * itself, since CSV libraries do not give the column at which a cell starts.
 */
final class CsvLogReader {
  private static final String SEPARATORS = ",;\t|";
  private static final String EXCEL_HINT = "sep=.?";
  private static final int END = -1;

  /** Half a surrogate pair stands for bytes that are not UTF-8, so that a used cell is refused. */
  private static final String UNDECODED = "\uDC00";

  private final Input input;
  private final NamedColumns rows;
  private final Reader in;
  private final int separator;
  private final char[] buffer = new char[1 << 13];
  private int filled;
  private int at;
  private long line = 1;
  private int column = 1;
  private boolean warnedOfMark;

  CsvLogReader(Input input, EventCollector collector, InputStream in, int separator) {
    this.input = input;
    this.separator = separator;
    this.rows = new NamedColumns(input, collector);
    this.in =
        new InputStreamReader(
            in,
            StandardCharsets.UTF_8
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(UNDECODED));
  }

  /** The separator under which the text's first row names a thread and an op, if there is one. */
  static OptionalInt separatorOfHeader(String text) {
    String header =
        text.lines()
            .filter(line -> !line.isBlank() && !line.matches(EXCEL_HINT))
            .filter(line -> !line.strip().startsWith("#") && !line.strip().startsWith("//"))
            .findFirst()
            .orElse("");
    return SEPARATORS
        .chars()
        .filter(
            separator ->
                Arrays.stream(StringUtils.split(header.replace("\"", ""), (char) separator))
                    .flatMap(name -> Column.named(name).stream())
                    .toList()
                    .containsAll(List.of(Column.THREAD, Column.OP)))
        .findFirst();
  }

  void read() {
    List<Cell> first = row(() -> true);
    List<Cell> header =
        !first.isEmpty() && first.get(0).text().matches(EXCEL_HINT) ? row(() -> true) : first;
    // A column without a name is left out. Only the first, where pandas numbers its rows, is so
    // without a warning.
    List<Optional<Column>> columns =
        header.stream()
            .map(name -> name.text().isBlank() ? Optional.<Column>empty() : rows.column(name))
            .toList();
    boolean threadFirst = !columns.isEmpty() && columns.get(0).equals(Optional.of(Column.THREAD));
    BooleanSupplier comment = threadFirst ? this::marksNoThread : this::marksWithBlank;
    for (List<Cell> row = row(comment); !row.isEmpty(); row = row(comment)) {
      for (int i = 0; i < row.size(); i++) {
        Cell cell = row.get(i);
        if (i < columns.size()) {
          columns.get(i).ifPresent(named -> rows.put(named, cell));
          if (i > 0 && header.get(i).text().isBlank() && !cell.text().isBlank()) {
            rows.column(new Cell("", cell.line(), cell.column()));
          }
        } else if (!cell.text().isBlank()) {
          throw input.error(
              cell.line(),
              cell.column(),
              "the first row names only "
                  + columns.size()
                  + " columns; put a cell that has a separator in quotes");
        }
      }
      rows.endRow(row.get(0).line());
    }
  }

  /** As in STD, a mark may leave a row out, and a thread may be called #1. */
  private boolean marksNoThread() {
    return !Character.isDigit(ahead(1));
  }

  /** Another first cell may start with a mark, as the operand #count does, so the user is told. */
  private boolean marksWithBlank() {
    boolean blank = ahead(peek() == '#' ? 1 : 2) == ' ';
    if (!blank && !warnedOfMark) {
      warnedOfMark = true;
      input.warn(
          line,
          column,
          "this row is read as an event; put a blank after the # or // of a comment, or else the cell in quotes");
    }
    return blank;
  }

  /** The next row that is neither blank nor a comment, or none at the end. */
  private List<Cell> row(BooleanSupplier markStartsComment) {
    while (peek() != END) {
      skipBlanks();
      boolean marked = peek() == '#' || (peek() == '/' && ahead(1) == '/');
      if (marked && markStartsComment.getAsBoolean()) {
        while (!atLineEnd()) {
          advance();
        }
      }
      List<Cell> cells = new ArrayList<>(List.of(cell()));
      while (peek() == separator) {
        advance();
        cells.add(cell());
      }
      advance();
      if (!cells.stream().allMatch(cell -> cell.text().isBlank())) {
        return cells;
      }
    }
    return List.of();
  }

  private Cell cell() {
    skipBlanks();
    long startLine = line;
    int startColumn = column;
    StringBuilder text = new StringBuilder();
    if (peek() != '"') {
      while (peek() != separator && !atLineEnd()) {
        text.append((char) advance());
      }
      return new Cell(text.toString(), startLine, startColumn);
    }
    advance();
    for (int next = advance(); next != '"' || peek() == '"'; next = advance()) {
      if (next == END || text.length() > StdReader.LONGEST_LINE) {
        throw input.error(startLine, startColumn, "this quote is not closed");
      }
      text.append((char) (next == '"' ? advance() : next));
    }
    skipBlanks();
    if (peek() != separator && !atLineEnd()) {
      throw input.error(
          line, column, "a cell goes on after its closing quote; write a quote in it as \"\"");
    }
    return new Cell(text.toString(), startLine, startColumn);
  }

  private void skipBlanks() {
    while (peek() != separator && (peek() == ' ' || peek() == '\t')) {
      advance();
    }
  }

  private boolean atLineEnd() {
    return peek() == '\n' || peek() == '\r' || peek() == END;
  }

  /** Takes a character, and gives {@code \n} for any line end. */
  private int advance() {
    int next = peek();
    at += next == END ? 0 : 1;
    if (next == '\r' || next == '\n') {
      if (next == '\r' && peek() == '\n') {
        at++;
      }
      line++;
      column = 1;
      return '\n';
    }
    column += Character.isLowSurrogate((char) next) ? 0 : 1;
    if (column > StdReader.LONGEST_LINE) {
      throw input.error(
          line,
          1,
          "the line is longer than the limit of " + StdReader.LONGEST_LINE + " characters");
    }
    return next;
  }

  private int peek() {
    return ahead(0);
  }

  private int ahead(int distance) {
    while (at + distance >= filled) {
      System.arraycopy(buffer, at, buffer, 0, filled - at);
      filled -= at;
      at = 0;
      try {
        int count = in.read(buffer, filled, buffer.length - filled);
        if (count < 0) {
          return END;
        }
        filled += count;
      } catch (IOException e) {
        throw input.unreadable(line, e);
      }
    }
    return buffer[at + distance];
  }
}
