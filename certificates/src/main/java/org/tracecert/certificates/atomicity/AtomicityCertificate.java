package org.tracecert.certificates.atomicity;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Moves;

/**
 * Some equivalent execution runs each outermost {@code begin}…{@code end} block of a log without
 * another thread's event inside it, or none does.
 */
public record AtomicityCertificate(Problem problem, Verdict verdict, Witness witness)
    implements Certificate {

  /** The log, under the relation {@code memory}. */
  public record Problem(Log log) {}

  public enum Verdict {
    ATOMIC,
    NOT_ATOMIC
  }

  /** A serialisation proves a log atomic, and a cycle proves that it is not. */
  public sealed interface Witness {}

  /** The moves turn the log into an execution whose blocks are undisturbed. */
  public record Serialisation(Moves moves) implements Witness {}

  /**
   * Each link ends in the block in which the next starts, and the last in that of the first. An
   * event outside all blocks is a block by itself.
   */
  public record BlockCycle(List<Link> links) implements Witness {}

  /** An event, and a later one in another block that depends on it. */
  public record Link(int from, int to) {}
}
