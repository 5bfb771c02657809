package org.tracecert.cli.command;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one answer is put to the user: its own JSON fields, and its text. */
public final class Reply {
  private final Map<String, Supplier<? extends @Nullable Object>> fields = new LinkedHashMap<>();
  private @Nullable Consumer<PrintWriter> text;

  /** Adds a field for {@code --json}: a string, number, list, array, map, record or null. */
  public Reply field(String name, @Nullable Object value) {
    return lazyField(name, () -> value);
  }

  /** Adds a field that is only worth computing under {@code --json}. */
  public Reply lazyField(String name, Supplier<? extends @Nullable Object> value) {
    fields.put(name, value);
    return this;
  }

  /**
   * Sets what is printed without {@code --json}, in place of the bare verdict. Its first line
   * starts with the verdict.
   */
  public Reply text(Consumer<PrintWriter> printer) {
    this.text = printer;
    return this;
  }

  void print(String verdict, PrintWriter out) {
    if (text == null) {
      out.println(verdict);
    } else {
      text.accept(out);
    }
  }

  void addFieldsTo(Map<String, @Nullable Object> json) {
    fields.forEach((name, value) -> json.put(name, value.get()));
  }
}
