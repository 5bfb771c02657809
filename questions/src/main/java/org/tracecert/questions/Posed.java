package org.tracecert.questions;

import java.util.function.Function;
import org.tracecert.engines.Budget;

/**
 * A question whose inputs have been read.
 *
 * @param problem the problem as a certificate states it
 * @param search finds the answer; it may be run more than once
 */
public record Posed<A extends Answer>(Object problem, Function<Budget, A> search) {}
