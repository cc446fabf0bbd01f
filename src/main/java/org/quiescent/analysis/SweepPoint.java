package org.quiescent.analysis;

import org.quiescent.support.Internal;

/**
 * An operating point in a sweep.
 *
 * @param at the value of the swept parameter
 * @param point the operating point there
 */
public record SweepPoint(double at, OperatingPoint point) {
  /** Only a sweep makes its points. */
  @Internal
  public SweepPoint {}
}
