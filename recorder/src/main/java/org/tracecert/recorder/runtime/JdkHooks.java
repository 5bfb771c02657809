package org.tracecert.recorder.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the JDK's rewritten classes call. An argument {@code place} is a number from {@link
 * #register}.
 */
public final class JdkHooks {
  record Place(Advice advice, String method) {}

  private static volatile Place[] places = new Place[256];
  private static int count;

  private JdkHooks() {}

  /** Adds a place in the method of this name, and gives its number. */
  public static synchronized int register(Advice advice, String method) {
    Place[] all = count == places.length ? Arrays.copyOf(places, 2 * count) : places;
    all[count] = new Place(advice, method);
    places = all;
    return count++;
  }

  /** At the start of a method. The result is for {@link #returned} and {@link #threw}. */
  public static @Nullable Object enter(
      @Nullable Object self, @Nullable Object first, @Nullable Object second, int place) {
    Place at = places[place];
    return at.advice().concerns(self, first) ? begin(at, self, first, second, true) : null;
  }

  /** At an instruction. */
  public static void pass(
      @Nullable Object self, @Nullable Object first, @Nullable Object second, int place) {
    Place at = places[place];
    if (at.advice().concerns(self, first)) {
      begin(at, self, first, second, false);
    }
  }

  private static @Nullable JdkCall begin(
      Place place,
      @Nullable Object self,
      @Nullable Object first,
      @Nullable Object second,
      boolean lasts) {
    Carrier carrier = Carrier.current();
    if (carrier.muted) {
      return null;
    }
    JdkCall call = new JdkCall(carrier, place, self, first, second);
    LogLock.acquire(carrier);
    carrier.muted = true;
    try {
      carrier.wake();
      place.advice().before(call);
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      Session.loss = e.getClass(); // The JDK's code does not expect an exception here.
    } finally {
      if (lasts) {
        carrier.call = call;
      }
      carrier.muted = lasts && call.mutes;
      carrier.loans++;
      LogLock.holder = lasts && call.borrowsLock ? carrier : null;
    }
    return call;
  }

  /** Before a method returns; the result of a void one is null. */
  public static void returned(@Nullable Object result, @Nullable Object call) {
    if (call != null) {
      end((JdkCall) call, result, null);
    }
  }

  /** Before an exception leaves a method. */
  public static void threw(Throwable thrown, @Nullable Object call) {
    if (call != null) {
      end((JdkCall) call, null, thrown);
    }
  }

  private static void end(JdkCall call, @Nullable Object result, @Nullable Throwable thrown) {
    if (call.finished) {
      return;
    }
    Carrier carrier = call.carrier;
    call.result = result;
    call.thrown = thrown;
    LogLock.acquire(carrier);
    carrier.muted = true;
    try {
      call.finished = true;
      carrier.wake();
      call.advice().after(call);
      // The site of a call is used up when the method that it named ends.
      Site site = call.outerCallSite;
      boolean usedUp = site != null && site.member.equals(call.method());
      carrier.callee = usedUp ? null : call.outerCallee;
      carrier.callSite = site;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      Session.loss = e.getClass();
    } finally {
      carrier.call = call.outer;
      carrier.strand = call.outerStrand;
      carrier.muted = false;
      LogLock.holder = null;
    }
  }
}
