package org.tracecert.smt.equivalence;

import static org.tracecert.smt.Terms.apply;

import java.util.List;
import org.tracecert.certificates.judges.Unstatable;
import org.tracecert.smt.Script;
import org.tracecert.smt.Terms;

/** The sort that stands for letters, contexts and positions in one script. */
sealed interface Numbers {
  String sort();

  String of(int value);

  String less(String left, String right);

  /** The entry at an index. Past the end of the list it is some entry of the list. */
  default String select(String index, List<String> entries) {
    return select(index, entries, 0, entries.size());
  }

  private String select(String index, List<String> entries, int from, int to) {
    if (to - from == 1) {
      return entries.get(from);
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    String low = select(index, entries, from, middle);
    String high = select(index, entries, middle, to);
    return low.equals(high) ? low : Terms.ite(inUpperPart(index, middle), high, low);
  }

  /** For an index in an aligned range of which {@code middle} starts the upper part. */
  String inUpperPart(String index, int middle);

  record Integers() implements Numbers {
    @Override
    public String sort() {
      return Script.INT;
    }

    @Override
    public String of(int value) {
      return Terms.number(value);
    }

    @Override
    public String less(String left, String right) {
      return Terms.less(left, right);
    }

    @Override
    public String inUpperPart(String index, int middle) {
      return Terms.atMost(of(middle), index);
    }
  }

  /** Solvers search tables much faster by bits. There is no arithmetic, so nothing overflows. */
  record Bits(int width) implements Numbers {
    static Bits upTo(int greatest) {
      return new Bits(Integer.SIZE - Integer.numberOfLeadingZeros(greatest | 1));
    }

    @Override
    public String sort() {
      return Script.bitVector(width);
    }

    @Override
    public String of(int value) {
      Unstatable.unless(value >= 0 && value >> width == 0, value + " is out of range");
      return Terms.bits(value, width);
    }

    @Override
    public String less(String left, String right) {
      return apply("bvult", left, right);
    }

    @Override
    public String inUpperPart(String index, int middle) {
      int bit = Integer.numberOfTrailingZeros(middle);
      return Terms.equal(apply("(_ extract " + bit + " " + bit + ")", index), "#b1");
    }
  }
}
