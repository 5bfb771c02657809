package org.tracecert.cli.answer;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tracecert.certificates.Certificate;
import org.tracecert.cli.Exit;

/** An engine's answer. Nothing of it is shown until its certificate has been checked. */
public final class Answer {
  private final Certificate certificate;
  private final String verdict;
  private final Exit exit;
  private final Map<String, Supplier<? extends @Nullable Object>> fields = new LinkedHashMap<>();
  private Consumer<PrintWriter> text;
  private Runnable whenChecked = () -> {};

  /** An answer with the interface's verdict word, which is also its text until one is set. */
  public Answer(Certificate certificate, String verdict, Exit exit) {
    this.certificate = certificate;
    this.verdict = verdict;
    this.exit = exit;
    this.text = out -> out.println(verdict);
  }

  /** Adds a field for {@code --json}: a string, number, list, array, map, record or null. */
  public Answer field(String name, @Nullable Object value) {
    return lazyField(name, () -> value);
  }

  /** Adds a field that is only worth computing under {@code --json}. */
  public Answer lazyField(String name, Supplier<? extends @Nullable Object> value) {
    fields.put(name, value);
    return this;
  }

  /** Sets what is printed without {@code --json}. Its first line starts with the verdict. */
  public Answer text(Consumer<PrintWriter> printer) {
    this.text = printer;
    return this;
  }

  /** Sets what to do once the checker has accepted, such as writing a picture. */
  public Answer whenChecked(Runnable action) {
    this.whenChecked = action;
    return this;
  }

  public Certificate certificate() {
    return certificate;
  }

  public String verdict() {
    return verdict;
  }

  public Exit exit() {
    return exit;
  }

  void accepted() {
    whenChecked.run();
  }

  void print(PrintWriter out) {
    text.accept(out);
  }

  void addFieldsTo(Map<String, @Nullable Object> json) {
    fields.forEach((name, value) -> json.put(name, value.get()));
  }
}
