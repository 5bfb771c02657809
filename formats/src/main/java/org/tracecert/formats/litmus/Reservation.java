package org.tracecert.formats.litmus;

import java.util.function.UnaryOperator;
import org.apache.commons.lang3.ArrayUtils;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * The reservation that a load-reserve takes and a store-conditional needs. Arm calls these
 * instructions exclusive. A thread has at most one reservation, and a store-conditional ends it.
 */
final class Reservation {

  /** The reserved address, or 0. As in herd7, it is a register with events of its own. */
  private static final String ADDRESS = "reserved address";

  private static final String BYTES = "reserved bytes";
  private static final String LOAD = "reserving load";

  private Reservation() {}

  /** Loads and reserves. The access is tagged {@code X} and {@code EX} too. */
  static Word load(ThreadRun run, Word address, int bytes, String... tags) {
    Word loaded = run.load(address, bytes, exclusive(tags));
    // No loop counts with these two, so they are not passed off as constants.
    Word size = run.constant(bytes).independent();
    run.set(ADDRESS, address.alsoFrom(size));
    run.keep(BYTES, size);
    run.keep(LOAD, loaded);
    return loaded;
  }

  /**
   * A store-conditional, which can always fail. It can succeed if it has the address and the size
   * of the reservation. With others, each architecture leaves open whether it can.
   *
   * @param success gives the result from the store's events
   * @param failure the result if nothing is stored
   */
  static Word store(
      ThreadRun run,
      Word address,
      int bytes,
      Word value,
      UnaryOperator<Word> success,
      Word failure,
      String... tags) {
    Word reserved = run.get(ADDRESS);
    Word matches = reserved.equalTo(address).and(run.recall(BYTES).equalTo(run.constant(bytes)));
    run.relate("iico_ctrl", reserved, run.set(ADDRESS, run.constant(0).independent()));
    Word succeeds = run.either(reserved, run::choose, () -> run.constant(0));
    return run.either(
        succeeds,
        () -> {
          run.when(
              matches,
              () -> {},
              () ->
                  run.stop(
                      Cause.OPEN,
                      "a store-conditional succeeds at another address or size than is reserved"));
          Word stored = run.store(address, bytes, value, exclusive(tags));
          run.pair(run.recall(LOAD), stored);
          run.relate("iico_ctrl", reserved, stored);
          return success.apply(stored);
        },
        () -> failure);
  }

  private static String[] exclusive(String[] tags) {
    return ArrayUtils.addAll(tags, "X", "EX");
  }
}
