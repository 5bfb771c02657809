package org.tracecert.formats.herd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.formats.Input;
import org.tracecert.formats.InputException;
import org.tracecert.formats.cat.ModelRequest;
import org.tracecert.formats.herd.KindsFile.Entry;
import org.tracecert.formats.herd.KindsFile.Kind;

class HerdSettingsTest {
  private static final String CONFIGURATION =
      "# the kernel\nbell k.bell\ncat = k.cat \nvariant a,b\nfontsize 8\nunroll 3\nthrough none\n";
  private static final String KINDS =
      "% kinds\nMP  Allowed\nSB\t\"Forbid\" # why\nLB ???\nS\nR Require";

  @TempDir Path folder;

  @Test
  void theCommandLineOverridesAConfiguration() throws IOException {
    HerdSettings settings =
        configured(CONFIGURATION)
            .with(HerdOption.MODEL, "sc")
            .with(HerdOption.VARIANT, "c")
            .withConfigurations();
    assertEquals(
        new ModelRequest(
            "sc", "k.bell", List.of(Path.of(""), folder), List.of("a", "b", "c"), List.of()),
        settings.modelRequest());
    assertEquals("3", settings.last(HerdOption.UNROLL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          modle k.cat => k.cfg:1:1: 'modle' is no key
          model => k.cfg:1:1: expected a key and its value
          through all => k.cfg:1:1: herd7's setting 'through all' is not supported
          unroll -1 => k.cfg:1:1: 'unroll' takes a whole number
          timeout 0 => k.cfg:1:1: 'timeout' takes a positive number
          conf k.cfg => does this one name itself?
          """)
  void badLinesAreRefused(String line, String expected) throws IOException {
    HerdSettings settings = configured(line);
    String message = assertThrows(InputException.class, settings::withConfigurations).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void kindsAndNamesAreRead() {
    Input file = Input.ofText("kinds", KINDS);
    assertEquals(
        List.of(
            new Entry("MP", Kind.ALLOWED, 2),
            new Entry("SB", Kind.FORBIDDEN, 3),
            new Entry("R", Kind.REQUIRED, 6)),
        KindsFile.read(file));
    assertEquals(List.of("MP", "SB", "LB", "S", "R"), KindsFile.names(file));
    assertTrue(KindsFile.isOne(file));
    assertFalse(KindsFile.isOne(Input.ofText("log", "Test MP Allowed\nStates 1")));
    assertThrows(InputException.class, () -> KindsFile.read(Input.ofText("kinds", "MP Alowed")));
  }

  @Test
  void damagedFilesAreReadOrRefusedAtALine() throws IOException {
    Random random = new Random(17);
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder(round % 2 == 0 ? CONFIGURATION : KINDS);
      text.setCharAt(random.nextInt(text.length()), "\0\n #%\"=x9é".charAt(random.nextInt(10)));
      try {
        if (round % 2 == 0) {
          configured(text.toString()).withConfigurations().modelRequest();
        } else {
          KindsFile.read(Input.ofText("kinds", text.toString()));
        }
      } catch (InputException e) {
        assertTrue(e.getMessage().matches(".*:\\d+:1: .+"), e.getMessage());
      }
    }
  }

  private HerdSettings configured(String text) throws IOException {
    return HerdSettings.NONE.with(
        HerdOption.CONF, Files.writeString(folder.resolve("k.cfg"), text));
  }
}
