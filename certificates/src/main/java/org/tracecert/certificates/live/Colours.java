package org.tracecert.certificates.live;

import java.util.List;

/**
 * The colouring and order of a process's locks. A lock is kept if it is taken and never released. A
 * slot in none of the first three lists is private to the process, or no longer used by it.
 *
 * @param free nobody ever keeps these
 * @param settled these are kept already
 * @param pending these get kept, in this order
 * @param owed the pending locks that this process, or one that it spawns, will keep
 * @param held the locks that the process holds and will release
 * @param due how many of the first pending locks the next tick settles
 * @param holding whether {@code held} has not been empty since the last tick
 */
public record Colours(
    List<Integer> free,
    List<Integer> settled,
    List<Integer> pending,
    List<Integer> owed,
    List<Integer> held,
    int due,
    boolean holding) {}
