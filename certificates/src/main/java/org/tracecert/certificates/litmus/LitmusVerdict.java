package org.tracecert.certificates.litmus;

import java.util.List;

/**
 * Everything that herd7's log says about a test.
 *
 * @param states exactly the allowed final states, each a value per place of the condition
 * @param positive the number of allowed executions that satisfy the proposition
 * @param negative the number of those that do not
 * @param ok whether the quantified condition holds
 * @param loop whether executions that pass the bound on loops were left out
 */
public record LitmusVerdict(
    List<long[]> states, long positive, long negative, boolean ok, boolean loop) {}
