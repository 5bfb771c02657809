package org.tracecert.certificates;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintableTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 0x1b, 0x7f, 0x9f, 0x2028, 0x202e, 0x2066, 0x2069})
  void controlAndDirectionCharactersAreSpelledOut(int unsafe) {
    assertThat(Printable.line("a" + (char) unsafe + "b")).isEqualTo("a\\u%04xb", unsafe);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x20, 0x7e, 0xa0, 0x2027, 0x202f, 0x2065, 0x206a})
  void theirNeighboursStay(int safe) {
    assertThat(Printable.line("a" + (char) safe)).isEqualTo("a" + (char) safe);
  }

  @Example
  void aNameCannotCloseItsQuotes() {
    assertThat(Printable.quoted("a\" is safe \\")).isEqualTo("\"a\\\" is safe \\\\\"");
  }
}
