package org.tracecert.formats.litmus;

import java.util.List;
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

  private static final String SHAPE = "reserved size";
  private static final String LOAD = "reserving load ";

  private Reservation() {}

  /** Loads and reserves. The access is tagged {@code X} and {@code EX} too. */
  static Word load(ThreadRun run, Word address, int bytes, String... tags) {
    return load(run, new AccessSpan(address, bytes, 1), tags).get(0);
  }

  static List<Word> load(ThreadRun run, AccessSpan span, String... tags) {
    List<Word> loaded = span.aligned(run).load(run, exclusive(tags));
    // No loop counts with these two, so they are not passed off as constants.
    Word shape = shape(run, span).independent();
    run.set(ADDRESS, span.address().alsoFrom(shape));
    run.keep(SHAPE, shape);
    for (int part = 0; part < loaded.size(); part++) {
      run.keep(LOAD + part, loaded.get(part));
    }
    return loaded;
  }

  /** Ends the reservation, and gives the event that does so. */
  static Word clear(ThreadRun run) {
    return run.set(ADDRESS, run.constant(0).independent());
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
    return store(run, new AccessSpan(address, bytes, 1), List.of(value), success, failure, tags);
  }

  static Word store(
      ThreadRun run,
      AccessSpan span,
      List<Word> values,
      UnaryOperator<Word> success,
      Word failure,
      String... tags) {
    Word reserved = run.get(ADDRESS);
    Word matches =
        reserved.equalTo(span.address()).and(run.recall(SHAPE).equalTo(shape(run, span)));
    run.relate("iico_ctrl", reserved, clear(run));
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
          List<Word> stored = AccessSpan.joined(run, span.store(run, values, exclusive(tags)));
          for (int part = 0; part < stored.size(); part++) {
            run.pair(run.recall(LOAD + part), stored.get(part));
            run.relate("iico_ctrl", reserved, stored.get(part));
          }
          return success.apply(stored.get(0));
        },
        () -> failure);
  }

  /** A number that tells all sizes apart, and a pair from a single access. */
  private static Word shape(ThreadRun run, AccessSpan span) {
    return run.constant(span.bytes() + 16L * (span.parts() - 1));
  }

  private static String[] exclusive(String[] tags) {
    return ArrayUtils.addAll(tags, "X", "EX");
  }
}
