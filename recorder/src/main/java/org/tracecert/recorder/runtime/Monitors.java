package org.tracecert.recorder.runtime;

/** The steps of {@code synchronized}, {@code wait} and {@code notify}. */
final class Monitors {
  private Monitors() {}

  private static LockState stateOf(Carrier carrier, Site site, Object object) {
    Identity identity = Identity.of(object, carrier.strand, site.place);
    if (identity.monitor == null) {
      identity.monitor = new LockState(identity, object);
    }
    return identity.monitor;
  }

  private static String locate(Carrier carrier, Site site, Object object) {
    if (!site.inJdk) {
      return site.location;
    }
    Site call = carrier.siteOfCallOn(Identity.find(object));
    carrier.callee = null;
    return call == null ? Locations.search(carrier) : call.location;
  }

  static void entered(Carrier carrier, Site site, Object object) {
    stateOf(carrier, site, object).acquire(carrier, locate(carrier, site, object));
  }

  static void exiting(Carrier carrier, Site site, Object object) {
    stateOf(carrier, site, object).release(carrier, site.inJdk ? null : site.location);
  }

  /** An exception has left a block. Another thread may have logged this release already. */
  static void exited(Carrier carrier, Site site, Object object) {
    LockState state = stateOf(carrier, site, object);
    if (Thread.holdsLock(object)) {
      state.release(carrier, null);
    } else {
      state.abandon(carrier);
    }
  }

  static void waiting(Carrier carrier, Site site, Object object) {
    LockState.Hold hold =
        stateOf(carrier, site, object).suspend(carrier, locate(carrier, site, object));
    if (hold != null) {
      carrier.waits.add(hold);
    }
  }

  static void notifying(Carrier carrier, Site site, Object object) {
    stateOf(carrier, site, object).notice(carrier, locate(carrier, site, object));
  }
}
