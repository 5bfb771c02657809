package org.tracecert.certificates.relational;

import java.util.List;

/**
 * Everything that herd7's log says about a test.
 *
 * @param states exactly the allowed final states, each a value per observed place
 * @param positive the number of allowed executions that satisfy the proposition
 * @param negative the number of those that do not
 * @param ok whether the quantified proposition holds
 * @param flags the flags that some allowed execution raises, sorted
 * @param leftOut the indexes of the exclusions for a loop or for open behaviour by which candidates
 *     were left out, ascending
 * @param circular whether candidates were left out because a value is computed from itself
 */
public record RelationalVerdict(
    List<long[]> states,
    long positive,
    long negative,
    boolean ok,
    List<String> flags,
    List<Integer> leftOut,
    boolean circular) {}
