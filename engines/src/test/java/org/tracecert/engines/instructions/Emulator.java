package org.tracecert.engines.instructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tracecert.tests.support.Tools;

/**
 * A processor under qemu-user, with Debian's assembler and linker for it.
 *
 * @param target the prefix of the tools' names, such as {@code riscv64-linux-gnu}
 * @param qemu the emulator's name, or {@code env} for the processor that runs the tests
 * @param option an option for the assembler
 */
record Emulator(String target, String qemu, String option) {

  static void assumeInstalled(String tool, String packages) {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> Files.isExecutable(Path.of(directory, tool))),
        tool + " is missing: install " + packages);
  }

  /**
   * Runs a program, and gives its output as little-endian words. Skips a test without the tools.
   */
  long[] run(String assembly, Path folder) throws IOException {
    for (String tool : List.of(target + "-as", qemu)) {
      assumeInstalled(tool, "qemu-user and binutils-" + target);
    }
    String source = Files.writeString(folder.resolve("program.s"), assembly).toString();
    String object = folder.resolve("program.o").toString();
    String program = folder.resolve("program").toString();
    assertThat(Tools.output(target + "-as", option, "--no-warn", "-o", object, source)).isEmpty();
    assertThat(Tools.output(target + "-ld", "--no-relax", "-o", program, object)).isEmpty();
    byte[] output = new ProcessBuilder(qemu, program).start().getInputStream().readAllBytes();
    long[] words = new long[output.length / Long.BYTES];
    ByteBuffer.wrap(output).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
    return words;
  }
}
