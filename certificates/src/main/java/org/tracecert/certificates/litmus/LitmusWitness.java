package org.tracecert.certificates.litmus;

import java.util.List;

/**
 * A case split over all candidate executions.
 *
 * @param cases one tree for each choice of a path per thread; the last thread's changes fastest
 */
public record LitmusWitness(List<List<Case>> cases) {}
