package org.tracecert.recorder.runtime;

import org.jspecify.annotations.Nullable;
import org.tracecert.recorder.log.LogOp;
import org.tracecert.recorder.log.RecordedLogWriter;

/** Names objects where they are made. */
final class Allocations {
  /** A store that a constructor made before it called {@code super}. */
  record EarlyStore(Class<?> owner, Site site, FieldFacts field, @Nullable Object value) {}

  private Allocations() {}

  /** Names an object at its {@code new}, or where unrecorded code returned it. */
  static void made(Carrier carrier, Site site, Object object) {
    if (Identity.find(object) == null) {
      Identity.of(object, carrier.strand, site.place);
    }
  }

  /** Names an array of arrays, and all that it holds. */
  static void madeNested(Carrier carrier, Site site, Object array) {
    made(carrier, site, array);
    if (array instanceof Object[] rows) {
      for (int i = 0; i < rows.length && rows[i] != null; i++) {
        madeNested(carrier, site, rows[i]);
      }
    }
  }

  /** Names an object in its first recorded constructor, before any field of it is used. */
  static void constructed(Carrier carrier, Site site, Object object) {
    if (Identity.find(object) == null) {
      Site creation = carrier.creation;
      carrier.creation = null;
      boolean announced = creation != null && creation.member.equals(object.getClass().getName());
      Identity.made(
          object, carrier.strand, creation != null && announced ? creation.place : site.place);
    }
    for (int i = 0; i < carrier.earlyStores.size(); ) {
      EarlyStore store = carrier.earlyStores.get(i);
      if (store.owner().isInstance(object)) {
        carrier.earlyStores.remove(i);
        LogOp op = store.field().isVolatile ? LogOp.VOLATILE_WRITE : LogOp.WRITE;
        carrier.access.log(
            op, store.site(), object, store.field(), RecordedLogWriter.NO_INDEX, store.value());
      } else {
        i++;
      }
    }
  }

  /** Notes the program's call of an observed object, so that its events get the call's line. */
  static void calling(Carrier carrier, Site site, Object receiver) {
    if (ClassFacts.of(receiver.getClass()).observed) {
      carrier.callee = Identity.of(receiver, carrier.strand, site.place);
      carrier.callSite = site;
    }
  }
}
