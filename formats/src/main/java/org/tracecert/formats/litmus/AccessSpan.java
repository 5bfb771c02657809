package org.tracecert.formats.litmus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tracecert.certificates.relational.EventProgram.Cause;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * The memory of one instruction, as one part or as two adjacent ones. Each part is an access.
 *
 * @param address that of the first part
 * @param bytes the size of each part
 */
record AccessSpan(Word address, int bytes, int parts) {

  List<Word> load(ThreadRun run, String... tags) {
    List<Word> loaded = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      loaded.add(run.load(address.plus((long) part * bytes), bytes, tags));
    }
    return loaded;
  }

  List<Word> store(ThreadRun run, List<Word> values, String... tags) {
    List<Word> stored = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      stored.add(run.store(address.plus((long) part * bytes), bytes, values.get(part), tags));
    }
    return stored;
  }

  /** As {@link #load}, but a part at a constant, unaligned address is read byte by byte. */
  List<Word> loadAnywhere(ThreadRun run) {
    return isKnownUnaligned() ? loadBytes(run) : load(run);
  }

  /** As {@link #store}, but a part at a constant, unaligned address is written byte by byte. */
  void storeAnywhere(ThreadRun run, List<Word> values) {
    if (!isKnownUnaligned()) {
      store(run, values);
      return;
    }
    for (int at = 0; at < parts * bytes; at++) {
      run.store(address.plus(at), 1, values.get(at / bytes).shiftedRight(8 * (at % bytes)));
    }
  }

  private boolean isKnownUnaligned() {
    return address.known().orElse(0) % bytes != 0;
  }

  private List<Word> loadBytes(ThreadRun run) {
    List<Word> loaded = new ArrayList<>(Collections.nCopies(parts, run.constant(0)));
    for (int at = 0; at < parts * bytes; at++) {
      Word placed = run.load(address.plus(at), 1).shiftedLeft(8 * (at % bytes));
      loaded.set(at / bytes, loaded.get(at / bytes).or(placed));
    }
    return loaded;
  }

  /** Each part is checked when it is accessed. An atomic pair must be aligned as a whole, too. */
  AccessSpan aligned(ThreadRun run) {
    if (parts > 1) {
      run.when(
          address.and((long) bytes * parts - 1),
          () -> run.stop(Cause.FAULT, "an atomic access to a pair is unaligned"),
          () -> {});
    }
    return this;
  }

  /** Makes the parts one single-copy atomic access. */
  static List<Word> joined(ThreadRun run, List<Word> accesses) {
    for (int part = 1; part < accesses.size(); part++) {
      run.relate("sm", accesses.get(0), accesses.get(part));
      run.relate("sm", accesses.get(part), accesses.get(0));
    }
    return accesses;
  }

  /** Makes the load and the store of each part an atomic pair. */
  static void pair(ThreadRun run, List<Word> loads, List<Word> stores) {
    for (int part = 0; part < loads.size(); part++) {
      run.pair(loads.get(part), stores.get(part));
    }
  }

  /** 1 if each part equals its counterpart, and otherwise 0. */
  static Word allEqual(List<Word> left, List<Word> right) {
    Word equal = left.get(0).equalTo(right.get(0));
    return left.size() == 1 ? equal : equal.and(left.get(1).equalTo(right.get(1)));
  }
}
