package org.tracecert.questions;

import java.util.List;
import org.tracecert.formats.Input;
import org.tracecert.formats.Warning;

/** A question as a user puts it: inputs that are not yet read, and options. */
public interface Question<A extends Answer> {
  /** What {@link #read} reads. The files among them become the certificate's sources. */
  List<Input> inputs();

  /**
   * Reads the inputs.
   *
   * @throws InputException if one is bad
   */
  Posed<A> read();

  /** The file or test that it is about. In a batch, this names its certificate. */
  default String name() {
    return inputs().get(0).name();
  }

  /** What reading and searching have warned of so far. */
  default List<Warning> warnings() {
    return inputs().stream().flatMap(input -> input.warnings().stream()).distinct().toList();
  }
}
