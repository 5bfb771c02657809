package org.tracecert.certificates.programs;

import java.math.BigInteger;
import java.util.List;

/**
 * Configurations that no needed step leaves. The first is the start, and each other follows from an
 * earlier one.
 *
 * @param residuals the programs of the configurations
 * @param values the integers that the configurations use
 * @param configurations each a row of {@code residuals}, then a pivot, then for each variable an
 *     index into {@code values}. The pivot is the position of the part of the program that can
 *     always go first, or {@link #NO_PIVOT} where every step is followed.
 */
public record ConfigurationSet(
    List<Residual> residuals, List<BigInteger> values, int[][] configurations) {

  /** Marks a configuration without reduction. */
  public static final int NO_PIVOT = -1;

  /** The column of a configuration at which its variables begin. */
  public static final int FIRST_VARIABLE = 2;
}
