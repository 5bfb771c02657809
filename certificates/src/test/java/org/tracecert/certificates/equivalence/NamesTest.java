package org.tracecert.certificates.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void equalNamesAndNoOthersShareANumber() {
    assertNumbered(new Names(), new Names());
  }

  @Test
  void soTheyDoIfAllHashesCollide() {
    assertNumbered(new Names(0), new Names(0));
  }

  /** With colliding hashes this would take minutes. */
  @Test
  void manySimilarNamesGetTheirNumbers() {
    Names names = new Names();
    ByteBuffer name = ByteBuffer.allocate(12);
    int count = 150_000;
    for (int number = 0; number < count; number++) {
      names.intern(name.putInt(0, number).array(), 0, number % 2 == 0 ? 4 : 12);
    }
    assertThat(names.size()).isEqualTo(count);
  }

  /** Short and long names, some alike but for leading zero bytes or one byte's highest bit. */
  private static void assertNumbered(Names names, Names early) {
    Random random = new Random(1);
    Map<ByteBuffer, Integer> expected = new HashMap<>();
    for (int round = 0; round < 2000; round++) {
      byte[] name = new byte[random.nextInt(11)];
      for (int i = 0; i < name.length; i++) {
        name[i] = new byte[] {0, 1, (byte) 0x81}[random.nextInt(3)];
      }
      expected.putIfAbsent(ByteBuffer.wrap(name), expected.size());
      assertThat(names.intern(name, 0, name.length)).isEqualTo(expected.get(ByteBuffer.wrap(name)));
      if (round < 500) {
        early.intern(name, 0, name.length);
      }
    }
    for (int number = 0; number < names.size(); number++) {
      assertThat(early.find(names, number)).isEqualTo(number < early.size() ? number : -1);
    }
  }
}
