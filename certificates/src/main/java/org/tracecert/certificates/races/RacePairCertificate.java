package org.tracecert.certificates.races;

import java.util.List;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.equivalence.Log;

/** Some correct reordering leaves two conflicting accesses next, or none does. */
public record RacePairCertificate(Problem problem, RaceVerdict verdict, Witness witness)
    implements Certificate {

  /** Two events of the log, the earlier first. */
  public record Problem(Log log, int first, int second) {}

  /** A schedule proves a race, and a refutation proves that there is none. */
  public sealed interface Witness {}

  /** A reordering. Each turn names an event, and runs its thread up to and including it. */
  public record Turns(int[] turns) implements Witness {}

  /**
   * A case tree, in preorder. Each case assumes that one event <i>precedes</i> another: if the
   * second runs, the first has run before it. The number of events stands for the end of the
   * reordering, which always runs, so an event that the end precedes does not run.
   */
  public record Refutation(List<Case> cases) implements Witness {}

  /** A node of the case tree. */
  public sealed interface Case {}

  /**
   * The acquires of two sections that exclude each other, in the order of the log. The first's
   * release precedes the second, or the second's release precedes the first.
   */
  public record EitherSection(int first, int second) implements Case {}

  /**
   * A read, and a write of its variable that it does not read. The read does not run, or it
   * precedes the write, or the write precedes the read's own write, if there is one.
   */
  public record OtherWrite(int read, int write) implements Case {}

  /** Each event precedes the next, the last is the end, and the first comes again. */
  public record Cycle(int[] path) implements Case {}
}
