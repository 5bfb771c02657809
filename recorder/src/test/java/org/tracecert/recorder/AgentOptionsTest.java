package org.tracecert.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.recorder.log.LogText;

class AgentOptionsTest {
  @Property(tries = 300, seed = "1")
  void anyPathSurvivesTheAgentsArgument(
      @ForAll @NotEmpty @Chars({',', '%', '2', 'C', '5', '=', ' '}) String path) {
    AgentOptions options = new AgentOptions(path, List.of("a.", "b."), List.of("A.*"), true);

    assertThat(AgentOptions.parse(options.text())).isEqualTo(options);
  }

  @Property(tries = 300, seed = "1")
  void anyTextIsFitForALog(@ForAll String text) {
    byte[] bytes = LogText.escape(text.repeat(3)).getBytes(StandardCharsets.ISO_8859_1);

    assertThat(new String(bytes, StandardCharsets.UTF_8))
        .matches("[^|()=,\"\\s\\p{Z}\\p{C}\\x{fffd}]{0,400}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "out=",
        "out=a,out=b",
        "include=",
        "include=com.shop.*",
        "include=java.util.",
        "atomic=A\\..*",
        "values=yes",
        "values,",
        "run.std"
      })
  void slipsAreRefused(String text) {
    assertThatThrownBy(() -> AgentOptions.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }
}
