package org.tracecert.certificates.schedules;

import java.util.List;

/**
 * One way to resolve the choices. Its classes are the tuples of one class per stage.
 *
 * @param paths the actions that each thread performs
 */
public record Branch(int[][] paths, List<Stage> stages) {}
