package org.tracecert.kernel.traces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LongHeapTest {
  @Property(seed = "1", tries = 50)
  void keysLeaveAsFromAPriorityQueue(@ForAll long seed) {
    Random random = new Random(seed);
    LongHeap heap = new LongHeap();
    Queue<Long> expected = new PriorityQueue<>();
    for (int round = 0; round < 300 || !expected.isEmpty(); round++) {
      if (round < 300 && (expected.isEmpty() || random.nextInt(3) > 0)) {
        long key = random.nextLong(1L << 40);
        heap.add(key);
        expected.add(key);
      } else {
        assertThat(heap.removeLeast()).isEqualTo(expected.remove());
      }
    }
  }
}
