package org.tracecert.certificates.races.check;

import java.util.Arrays;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.Op;

/**
 * Races under {@code hb} and {@code shb}: conflicting accesses that are not ordered. An access that
 * is ordered before a later write of its variable is forgotten, and so is a read before a later
 * read. Whatever races with the forgotten one also races with the later one.
 */
final class UnorderedAccesses implements RaceSearch {
  private static final int[] NO_ACCESSES = {1};

  private final Log log;
  private final CausalPasts pasts;

  /**
   * For each variable, how much of its array is in use, and then two numbers for each access that
   * is kept: its event, and its thread, which is complemented for a write.
   */
  private final int[][] kept;

  UnorderedAccesses(Log log, CausalPasts pasts) {
    this.log = log;
    this.pasts = pasts;
    kept = new int[log.names().size()][];
    Arrays.fill(kept, NO_ACCESSES);
  }

  @Override
  public void record(int event, Past before, Past after) {}

  @Override
  public boolean races(int earlier, int later, Past before) {
    return !pasts.has(before, earlier);
  }

  @Override
  public int partner(int access, Past before, boolean knows) {
    int variable = log.operand(access);
    int thread = pasts.thread(access);
    boolean writes = log.op(access) == Op.W;
    int[] accesses = kept[variable];
    if (accesses[0] == accesses.length) {
      accesses = Arrays.copyOf(accesses, 2 * accesses.length + 5);
      kept[variable] = accesses;
    }
    int partner = RaceDefinition.NONE;
    int used = 1;
    for (int at = 1; at < accesses[0]; at += 2) {
      int other = accesses[at];
      boolean wrote = accesses[at + 1] < 0;
      int owner = wrote ? ~accesses[at + 1] : accesses[at + 1];
      boolean ordered = owner == thread || other <= before.last(owner);
      if (!ordered && (writes || wrote)) {
        partner = other;
      }
      if (!ordered || (wrote && !writes)) {
        accesses[used++] = other;
        accesses[used++] = accesses[at + 1];
      }
    }
    accesses[used++] = access;
    accesses[used++] = writes ? ~thread : thread;
    accesses[0] = used;
    return partner;
  }
}
