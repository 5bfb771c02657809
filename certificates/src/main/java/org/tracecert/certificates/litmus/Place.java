package org.tracecert.certificates.litmus;

/**
 * A register or a memory location, as a final state shows it.
 *
 * @param thread the register's thread, or {@link #MEMORY}
 * @param name the name of the register or the location
 * @param type how its 64 bits are read as a number
 */
public record Place(int thread, String name, Type type) {

  /** The "thread" of a memory location. */
  public static final int MEMORY = -1;

  /** A type keeps the low bits, and extends them by their sign or by zeros. */
  public enum Type {
    INT32(32, true),
    UINT32(32, false),
    INT64(64, true),
    UINT64(64, false),
    INT8(8, true),
    UINT8(8, false),
    INT16(16, true),
    UINT16(16, false);

    private final int bits;
    private final boolean signed;

    Type(int bits, boolean signed) {
      this.bits = bits;
      this.signed = signed;
    }

    public int bits() {
      return bits;
    }

    public boolean isSigned() {
      return signed;
    }
  }
}
