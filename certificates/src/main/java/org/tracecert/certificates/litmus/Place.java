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

  /** The 32-bit types keep the low half, and extend it by its sign or by zeros. */
  public enum Type {
    INT32,
    UINT32,
    INT64,
    UINT64
  }
}
