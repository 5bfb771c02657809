package org.tracecert.certificates.robustness.check;

import static org.tracecert.certificates.check.Rules.reject;

import org.tracecert.certificates.check.Rejection;
import org.tracecert.certificates.json.JsonNames;

/** Why the store-buffer machine cannot take a step: the name of a rule, and its wording. */
enum StepObstacle {
  CONTROL("step %s starts at another state"),
  FENCE("step %s needs empty buffers"),
  CONDITION("the check at step %s fails"),
  LOCK("step %s takes the lock while it is held"),
  UNLOCK("step %s gives up a lock that it does not hold"),
  LOCKED_OUT("step %s touches memory in another thread's locked section"),
  BUFFERED("step %s commits a store that is in no buffer"),
  FIFO("step %s commits a store ahead of an older one");

  private final String detail;

  StepObstacle(String detail) {
    this.detail = detail;
  }

  Rejection at(int step) {
    return reject(JsonNames.of(this), detail, step);
  }
}
