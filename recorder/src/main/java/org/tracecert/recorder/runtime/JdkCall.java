package org.tracecert.recorder.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One passage through an observed place of the JDK. */
public final class JdkCall {
  public final Carrier carrier;

  /** The observed method that this one runs in. */
  public final @Nullable JdkCall outer;

  /** The carrier's strand at the start. An advice may change it until the method ends. */
  public final Strand outerStrand;

  /** The object whose method it is, and two operands that the place chooses. */
  public final @Nullable Object self;

  public final @Nullable Object first;
  public final @Nullable Object second;

  public @Nullable Object result;
  public @Nullable Throwable thrown;

  /** What the advice keeps from the start to the end. */
  public @Nullable Object state;

  final JdkHooks.Place place;
  final @Nullable Identity outerCallee;
  final @Nullable Site outerCallSite;
  boolean borrowsLock;
  boolean mutes;
  boolean finished;
  private @Nullable String location;

  JdkCall(
      Carrier carrier,
      JdkHooks.Place place,
      @Nullable Object self,
      @Nullable Object first,
      @Nullable Object second) {
    this.carrier = carrier;
    this.place = place;
    this.self = self;
    this.first = first;
    this.second = second;
    outer = carrier.call;
    outerStrand = carrier.strand;
    outerCallee = carrier.callee;
    outerCallSite = carrier.callSite;
  }

  public Advice advice() {
    return place.advice();
  }

  /** The name of the JDK's method. */
  public String method() {
    return place.method();
  }

  /** The object whose method it is, for an advice that is never in a static one. */
  public Object receiver() {
    return Objects.requireNonNull(self);
  }

  /** The receiver's identity, for an advice that concerns only objects with one. */
  public Identity identity() {
    return Objects.requireNonNull(Identity.find(self));
  }

  public Strand strand() {
    return carrier.strand;
  }

  /** Makes the carrier run another strand. */
  public void switchTo(Strand strand) {
    carrier.strand = strand;
    carrier.callee = null;
  }

  /** Makes the method run under the lock, so that it and its event are one step. */
  public void runLocked() {
    borrowsLock = true;
    mutes = true;
  }

  /** Leaves out of the log all that the method does. */
  public void runUnrecorded() {
    mutes = true;
  }

  /** Whether the method returned, and its result is neither false nor 0. */
  public boolean succeeded() {
    if (result instanceof Boolean answer) {
      return answer;
    }
    return thrown == null && !(result instanceof Number number && number.longValue() == 0);
  }

  /** Whether the next observed method around this place has the advice. */
  public boolean isDirectlyIn(Advice advice) {
    return outer != null && outer.advice() == advice;
  }

  /** The program's line that led here. */
  public String location() {
    return locationVia(null);
  }

  /** The program's line that led here, where the program may have called another object. */
  public String locationVia(@Nullable Identity other) {
    if (location == null) {
      boolean announced = isAnnounced() || (other != null && other == outerCallee);
      if (announced && outerCallSite != null) {
        location = outerCallSite.location;
      } else if (outer != null
          && outer.advice().sharesLocation()
          && outer.outerStrand == carrier.strand) {
        location = outer.location();
      } else {
        location = carrier.strand.isLogged() ? Locations.search(carrier) : Locations.NOWHERE;
      }
    }
    return location;
  }

  /** Whether the program's last observed call was of this very object. */
  public boolean isAnnounced() {
    return outerCallee != null && outerCallee == Identity.find(self);
  }

  /** The innermost method around this place that has the advice. */
  public @Nullable JdkCall within(Advice advice) {
    JdkCall call = outer;
    while (call != null && call.advice() != advice) {
      call = call.outer;
    }
    return call;
  }
}
