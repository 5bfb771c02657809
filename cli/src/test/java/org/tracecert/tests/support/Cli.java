package org.tracecert.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.tracecert.cli.Main;

/** Runs a command in this process. */
public record Cli(int exit, String out, String err) {
  /** Arguments are turned into text, so paths can be given as they are. */
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), out, err);
    return new Cli(exit, out.toString(), err.toString());
  }

  /** Asserts the exit code, and shows the output if it is another. */
  public Cli exits(int expected) {
    assertThat(exit).as("exit code, with output%n%s%s", out, err).isEqualTo(expected);
    return this;
  }

  /** The only line of {@code --json} output. */
  public JsonNode json() {
    assertThat(jsonLines()).hasSize(1);
    return jsonLines().get(0);
  }

  public List<JsonNode> jsonLines() {
    return out.lines().<JsonNode>map(Certificates::parse).toList();
  }
}
