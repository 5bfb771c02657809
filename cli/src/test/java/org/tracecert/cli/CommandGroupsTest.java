package org.tracecert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracecert.cli.certificate.CertificateCommands;
import org.tracecert.tests.support.Cli;

class CommandGroupsTest {
  @Test
  void theHelpListsEachCommandOnce() {
    String help = Cli.run("--help").exits(0).out();
    Stream.concat(
            Topics.ALL.stream().flatMap(topic -> topic.commands().stream()),
            CertificateCommands.ALL.stream())
        .map(Map.Entry::getKey)
        .forEach(name -> assertThat(help).containsOnlyOnce("\n  " + name + " "));
    assertThat(help).containsSubsequence("Work with certificates:", "  check ", "  export ");
  }
}
