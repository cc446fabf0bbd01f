package org.quiescent.expression;

import org.quiescent.support.Internal;

/** The exponential, continued along its tangent past {@link #LIMIT} so that it stays finite. */
@Internal
public final class Exponential {
  /** Where the straight continuation starts. */
  public static final double LIMIT = 300;

  private static final double AT_LIMIT = Math.exp(LIMIT);

  private Exponential() {}

  /** exp(z) up to the limit L, and exp(L)·(1 + z − L) beyond it. */
  public static double value(double z) {
    return z > LIMIT ? AT_LIMIT * (1 + (z - LIMIT)) : Math.exp(z);
  }

  /** The derivative of {@link #value}. */
  public static double slope(double z) {
    return z > LIMIT ? AT_LIMIT : Math.exp(z);
  }
}
