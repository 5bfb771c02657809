package org.tracecert.certificates.relational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracecert.certificates.writing.JsonOutput;

/** A list gives back what was added, on either side of each boundary between its blocks. */
class SpooledNumbersTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 16, 17, 65_535, 65_536, 65_537, 131_072, 200_001})
  void keepsItsNumbersThroughTheSpoolAndThroughJson(int size) throws IOException {
    int[] numbers = new Random(size).ints(size).toArray();
    SpooledNumbers written = SpooledNumbers.of(numbers);
    try (JsonParser in = new JsonFactory().createParser(JsonOutput.toLine(written))) {
      in.nextToken();
      assertHas(SpooledNumbers.readJson(in), numbers);
    }
    assertHas(written, numbers);
  }

  private static void assertHas(SpooledNumbers list, int[] expected) {
    PrimitiveIterator.OfInt numbers = list.iterator();
    int[] read = new int[Math.toIntExact(list.size())];
    Arrays.setAll(read, unused -> numbers.nextInt());
    assertThat(Arrays.mismatch(read, expected)).isEqualTo(-1);
    assertThat(numbers.hasNext()).isFalse();
    assertThatThrownBy(numbers::nextInt).isInstanceOf(NoSuchElementException.class);
  }
}
