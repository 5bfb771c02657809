package org.tracecert.certificates.races.check;

import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * Races under {@code hb} and {@code shb}: conflicting accesses that are not ordered. An access that
 * is ordered before a later write of its variable is forgotten, and so is a read before a read of
 * its thread. Whatever races with the forgotten one also races with the later one.
 */
final class UnorderedAccesses implements RaceSearch {
  private static final int NONE = RaceDefinition.NONE;

  private final Log log;
  private final CausalPasts pasts;

  /**
   * Each variable has a list of reads and one of writes, newest first, linked by {@link #older}.
   */
  private final int[] reads;

  private final int[] writes;
  private final int[] older;

  UnorderedAccesses(Log log, CausalPasts pasts) {
    this.log = log;
    this.pasts = pasts;
    reads = RaceDefinition.none(log.names().size());
    writes = RaceDefinition.none(log.names().size());
    older = new int[log.size()];
  }

  @Override
  public void record(int event, Past before, Past after) {}

  @Override
  public boolean races(int earlier, int later, Past before) {
    return log.thread(earlier) != log.thread(later) && !pasts.has(before, earlier);
  }

  @Override
  public int partner(int access, Past before, boolean knows) {
    int variable = log.operand(access);
    return log.op(access) == Op.W
        ? write(access, variable, before)
        : read(access, variable, before);
  }

  private int read(int read, int variable, Past before) {
    int newest = reads[variable];
    older[read] = newest != NONE && log.thread(newest) == log.thread(read) ? older[newest] : newest;
    reads[variable] = read;
    int write = writes[variable];
    while (write != NONE && !races(write, read, before)) {
      write = older[write];
    }
    return write;
  }

  private int write(int write, int variable, Past before) {
    while (reads[variable] != NONE && !races(reads[variable], write, before)) {
      reads[variable] = older[reads[variable]];
    }
    int kept = write;
    for (int other = writes[variable]; other != NONE; other = older[other]) {
      if (races(other, write, before)) {
        older[kept] = other;
        kept = other;
      }
    }
    older[kept] = NONE;
    writes[variable] = write;
    return Math.max(reads[variable], older[write]);
  }
}
