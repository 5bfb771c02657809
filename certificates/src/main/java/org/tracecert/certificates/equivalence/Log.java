package org.tracecert.certificates.equivalence;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.json.CustomJson;

/**
 * A recorded execution: a list of events {@code thread|op(operand)|location}, each perhaps followed
 * by {@code |value}. They are held in columns of 13 bytes an event, or 17 with values. Threads and
 * operands are numbers of {@link #names}, so a {@code fork}'s operand equals the thread that it
 * starts. A missing operand is the empty name.
 */
public final class Log implements CustomJson {
  public static final int MAX_EVENTS = 1 << 30;

  /** The code of a missing value. It has too many digits to be the code of a number. */
  public static final int NO_VALUE = Integer.MAX_VALUE;

  /** Events are kept in pages, so that a growing log is never copied. */
  private static final int PAGE_BITS = 12;

  private static final int PAGE = 1 << PAGE_BITS;
  private static final int MOST_DIGITS = 9;

  private final Names names = new Names();

  private final Names texts = new Names();

  private byte[][] ops = new byte[1][];

  /** Thread, operand and location. A location is its own number, or {@code ~name}. */
  private int[][] fields = new int[1][];

  /** A page without any value is empty. */
  private int[][] values = new int[1][];

  private int size;

  private Log() {}

  public int size() {
    return size;
  }

  public Names names() {
    return names;
  }

  public int thread(int event) {
    return field(event, 0);
  }

  public Op op(int event) {
    return Op.numbered(ops[event >> PAGE_BITS][event & (PAGE - 1)]);
  }

  public int operand(int event) {
    return field(event, 1);
  }

  public String location(int event) {
    return decoded(field(event, 2));
  }

  /** The value that the event read or wrote, or the empty text if none was recorded. */
  public String value(int event) {
    return hasValue(event) ? decoded(valueCode(event)) : "";
  }

  public boolean hasValue(int event) {
    return valueCode(event) != NO_VALUE;
  }

  /** The locations and values that are not plain numbers. */
  public Names texts() {
    return texts;
  }

  /** A plain number is its own code. Any other location has {@code ~n}, for its n in the texts. */
  public int locationCode(int event) {
    return field(event, 2);
  }

  /** As {@link #locationCode}, or {@link #NO_VALUE}. */
  public int valueCode(int event) {
    int[] page = values[event >> PAGE_BITS];
    return page.length == 0 ? NO_VALUE : page[event & (PAGE - 1)];
  }

  public boolean hasLocationZero(int event) {
    return field(event, 2) == 0;
  }

  /** The event as a line of STD. Two events are the same letter when these are equal. */
  public String text(int event) {
    String operand = names.get(operand(event));
    String action = op(event).text() + (operand.isEmpty() ? "" : "(" + operand + ")");
    String value = hasValue(event) ? "|" + value(event) : "";
    return names.get(thread(event)) + "|" + action + "|" + location(event) + value;
  }

  /** A fast way to compare {@link #text}s between this log and another, or itself. */
  public SameLetter sameLetter(Log other) {
    return new SameLetter(other);
  }

  private int field(int event, int which) {
    return fields[event >> PAGE_BITS][3 * (event & (PAGE - 1)) + which];
  }

  private String decoded(int code) {
    return code >= 0 ? Integer.toString(code) : texts.get(~code);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    LogJson.write(this, out);
  }

  public static Log readJson(JsonParser in) throws IOException {
    return LogJson.read(in);
  }

  /** Compares the events of two logs, whose names are numbered apart. */
  public final class SameLetter {
    private final Log other;
    private final int[] name;
    private final int[] text;

    private SameLetter(Log other) {
      this.other = other;
      this.name = new int[other.names.size()];
      this.text = new int[other.texts.size()];
      Arrays.setAll(name, number -> names.find(other.names, number));
      Arrays.setAll(text, number -> texts.find(other.texts, number));
    }

    public boolean test(int here, int there) {
      return sameAction(here, there) && sameLocation(here, there) && sameValue(here, there);
    }

    /** Whether thread, op and operand agree. */
    public boolean sameAction(int here, int there) {
      return thread(here) == name[other.thread(there)]
          && sameOperand(here, there)
          && op(here) == other.op(there);
    }

    public boolean sameOperand(int here, int there) {
      return operand(here) == name[other.operand(there)];
    }

    public boolean sameLocation(int here, int there) {
      return sameText(field(here, 2), other.field(there, 2));
    }

    public boolean sameValue(int here, int there) {
      return sameText(valueCode(here), other.valueCode(there));
    }

    private boolean sameText(int mine, int theirs) {
      return theirs >= 0 ? mine == theirs : mine < 0 && ~mine == text[~theirs];
    }
  }

  /** Builds one log. Names are UTF-8 and hold no {@code |}. */
  public static final class Builder {
    private @Nullable Log log = new Log();

    public int name(byte[] bytes, int from, int to) {
      return log().names.intern(bytes, from, to);
    }

    public int name(String name) {
      byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
      return name(bytes, 0, bytes.length);
    }

    /** The code of a location or a value. A number of up to nine digits is its own code. */
    public int code(byte[] bytes, int from, int to) {
      boolean plain =
          to > from && to - from <= MOST_DIGITS && (bytes[from] != '0' || to - from == 1);
      int number = 0;
      for (int i = from; plain && i < to; i++) {
        plain = bytes[i] >= '0' && bytes[i] <= '9';
        number = 10 * number + bytes[i] - '0';
      }
      return plain ? number : ~log().texts.intern(bytes, from, to);
    }

    public int code(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return code(bytes, 0, bytes.length);
    }

    public void add(int thread, Op op, int operand, int location, int value) {
      Log into = log();
      int page = into.size >> PAGE_BITS;
      int at = into.size & (PAGE - 1);
      if (at == 0) {
        into.addPage(page);
      }
      into.ops[page][at] = (byte) op.ordinal();
      into.fields[page][3 * at] = thread;
      into.fields[page][3 * at + 1] = operand;
      into.fields[page][3 * at + 2] = location;
      if (value != NO_VALUE) {
        if (into.values[page].length == 0) {
          into.values[page] = new int[PAGE];
          Arrays.fill(into.values[page], NO_VALUE);
        }
        into.values[page][at] = value;
      }
      into.size++;
    }

    public void setOperand(int event, int operand) {
      log().fields[event >> PAGE_BITS][3 * (event & (PAGE - 1)) + 1] = operand;
    }

    /** The log so far. It changes until {@link #build}. */
    public Log log() {
      return Objects.requireNonNull(log, "already built");
    }

    public Log build() {
      Log built = log();
      log = null;
      built.trim();
      return built;
    }
  }

  /** Thousands of short logs may be held at once. */
  private void trim() {
    int page = size >> PAGE_BITS;
    int used = size & (PAGE - 1);
    if (used > 0) {
      ops[page] = Arrays.copyOf(ops[page], used);
      fields[page] = Arrays.copyOf(fields[page], 3 * used);
      values[page] = Arrays.copyOf(values[page], Math.min(used, values[page].length));
    }
    names.trim();
    texts.trim();
  }

  private void addPage(int page) {
    if (size == MAX_EVENTS) {
      throw new OutOfMemoryError("more than " + MAX_EVENTS + " events");
    }
    if (page == ops.length) {
      ops = Arrays.copyOf(ops, 2 * page);
      fields = Arrays.copyOf(fields, 2 * page);
      values = Arrays.copyOf(values, 2 * page);
    }
    ops[page] = new byte[PAGE];
    fields[page] = new int[3 * PAGE];
    values[page] = new int[0];
  }
}
