package org.tracecert.recorder.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;

/**
 * The access to a field or an element that a carrier is making. The lock is lent to the carrier
 * from {@link #begin} to {@link #end}, and the program's own instruction runs between them.
 */
final class PendingAccess {
  private final Carrier carrier;
  private LogOp op = LogOp.READ;
  private Site site = Site.NONE;
  private @Nullable Identity target;
  private String member = "";
  private int index;
  private @Nullable Object array;

  PendingAccess(Carrier carrier) {
    this.carrier = carrier;
  }

  /**
   * Begins an access that cannot fail. Without values it is logged at once.
   *
   * @param object the object or array, or null for a static field
   * @param field null for an element of an array
   */
  PendingAccess begin(Site site, @Nullable Object object, @Nullable FieldFacts field, int index) {
    boolean ordering = field != null && field.isVolatile;
    LogOp plain = site.writes ? LogOp.WRITE : LogOp.READ;
    LogOp ordered = site.writes ? LogOp.VOLATILE_WRITE : LogOp.VOLATILE_READ;
    Carrier borrower = null;
    LogLock.acquire(carrier);
    carrier.muted = true;
    try {
      carrier.wake();
      aim(ordering ? ordered : plain, site, object, field, index);
      if (Session.hasValues()) {
        array = field == null ? object : null;
      } else {
        log(null);
      }
      carrier.loans++;
      borrower = carrier;
    } finally {
      carrier.muted = false;
      LogLock.holder = borrower;
    }
    return this;
  }

  /** Ends an access without values. */
  void end() {
    LogLock.endLoan(carrier);
  }

  /** Ends an access with its value, which for an element is read from the array. */
  void end(@Nullable Object value) {
    LogLock.acquire(carrier);
    carrier.muted = true;
    try {
      log(array == null ? value : LogValues.element(array, index));
    } catch (StackOverflowError e) {
      Session.loss = e.getClass();
    } finally {
      array = null;
      carrier.muted = false;
      LogLock.holder = null;
    }
  }

  /** Logs an access that has happened. The caller holds the lock. */
  void log(
      LogOp op,
      Site site,
      @Nullable Object object,
      @Nullable FieldFacts field,
      int index,
      @Nullable Object value) {
    aim(op, site, object, field, index);
    log(value);
  }

  private void aim(
      LogOp op, Site site, @Nullable Object object, @Nullable FieldFacts field, int index) {
    this.op = op;
    this.site = site;
    this.index = index;
    member = field == null ? "" : field.member;
    Identity identity =
        field != null && field.variable != null
            ? field.variable
            : Identity.of(Objects.requireNonNull(object), carrier.strand, site.place);
    if (op == LogOp.READ || op == LogOp.WRITE) {
      Initialisers.access(carrier, identity, op == LogOp.WRITE);
      if (carrier.worker && object == Thread.currentThread()) {
        carrier.useConfined(Thread.currentThread(), true, site.location);
      }
    }
    target = identity;
  }

  private void log(@Nullable Object value) {
    if (target != null) {
      String text = Session.hasValues() ? LogValues.of(value, carrier.strand, site.place) : null;
      carrier.strand.log(op, target.name(), member, index, site.location, text);
      target = null;
    }
  }
}
