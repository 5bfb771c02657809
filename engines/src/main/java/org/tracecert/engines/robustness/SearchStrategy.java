package org.tracecert.engines.robustness;

import org.tracecert.certificates.robustness.ClosedSet.NormalForm;

/**
 * One way to search.
 *
 * @param wholeSections whether a locked section counts as one event, as a proof needs. Otherwise
 *     cycles may be missed, but each one that is found is a happens-before cycle.
 */
record SearchStrategy(NormalForm form, boolean wholeSections) {

  /** The widest search for violations also lets a buffer empty before a store is watched. */
  boolean drains() {
    return form == NormalForm.ALL_THREADS && !wholeSections;
  }
}
