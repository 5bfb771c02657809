package org.tracecert.tests.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tracecert.certificates.tasks.Task;
import org.tracecert.cli.Main;
import org.tracecert.tests.support.Cli;
import org.tracecert.tests.support.Shell;

/** Many commands in one child JVM, so that its limits can be tried at the cost of one start. */
public final class Session {
  private Session() {}

  /**
   * Runs the commands, and returns for each a line {@code EXIT: OUTPUT}.
   *
   * @param shell what a shell does first, such as setting a {@code ulimit}
   * @param heap the JVM's {@code -Xmx}
   * @param commands arguments, separated by spaces
   */
  static List<String> run(Path folder, String shell, String heap, List<String> commands)
      throws IOException, InterruptedException {
    // The limits are set in a subshell, and the pipe keeps them from applying to the output.
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "(" + shell + "; exec \"$@\") | cat", "sh"));
    command.addAll(Child.java(Session.class, "-Xmx" + heap, "-Djava.io.tmpdir=" + folder));
    command.addAll(commands);
    Cli result = Shell.run(folder, command.toArray());
    List<String> lines = result.out().lines().toList();
    assertThat(lines)
        .as("one line for each of %s%n%s", commands, result.err())
        .hasSameSizeAs(commands);
    return lines;
  }

  public static void main(String[] commands) {
    for (String command : commands) {
      StringWriter output = new StringWriter();
      int exit = Task.run(() -> Main.run(command.split(" "), output, output));
      System.out.println(exit + ": " + output.toString().strip().replaceAll("\\R", " / "));
    }
    System.exit(0);
  }
}
