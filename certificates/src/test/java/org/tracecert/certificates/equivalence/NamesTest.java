package org.tracecert.certificates.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NamesTest {
  /** Short and long names, some alike but for leading zero bytes or one byte's highest bit. */
  @Property(seed = "1", tries = 20)
  void equalNamesAndNoOthersShareANumber(@ForAll long seed) {
    Random random = new Random(seed);
    Names names = new Names();
    Names early = new Names();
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
