package org.tracecert.certificates.reach;

import java.util.List;

/**
 * A well-bracketed run of two threads. Written out, even the shortest run can be exponentially
 * long, so each call that returns is given once and then used by number.
 *
 * @param calls calls that return; each uses only earlier ones
 * @param steps {@code [thread, move]} makes a move, and never returns if that is a call; {@code
 *     [thread, move, call]} makes a call and runs it to its return as in {@code calls}
 */
public record Run(List<WholeCall> calls, int[][] steps) implements ReachWitness {}
