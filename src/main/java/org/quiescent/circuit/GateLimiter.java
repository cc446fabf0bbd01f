package org.quiescent.circuit;

import org.quiescent.system.Limiter;

/**
 * SPICE's limiting for a field-effect channel with inputs vgs and vds: the gate stops on its way
 * through the threshold, and both voltages grow no faster than geometrically.
 */
record GateLimiter(double threshold, boolean off) implements Limiter {
  private static final double FULLY_ON = 3.5;

  @Override
  public void limit(double[] inputs, double[] previous) {
    // The terminal that was the lower one acts as the source.
    double sign = previous[1] >= 0 ? 1 : -1;
    double drive = inputs[0] - (sign > 0 ? 0 : inputs[1]) - threshold;
    double driveBefore = previous[0] - (sign > 0 ? 0 : previous[1]) - threshold;
    double limitedDrive = gate(drive, driveBefore);
    double across = sign * inputs[1];
    double limitedAcross = drain(across + (limitedDrive - drive), sign * previous[1]);
    if (limitedDrive != drive || limitedAcross != across) {
      inputs[1] = sign * limitedAcross;
      inputs[0] = limitedDrive + threshold + (sign > 0 ? 0 : inputs[1]);
    }
  }

  /** Limits the gate voltage above the threshold. */
  private static double gate(double wanted, double before) {
    double longStep = 2 * Math.abs(before) + 2;
    double shortStep = Math.abs(before) + 1;
    boolean rising = wanted > before;
    if (before >= FULLY_ON) {
      return rising ? Math.min(wanted, before + longStep) : Math.max(wanted, 2);
    }
    if (before >= 0) {
      return rising ? Math.min(wanted, 4) : Math.max(wanted, -0.5);
    }
    return rising
        ? Math.min(wanted, Math.min(0.5, before + shortStep))
        : Math.max(wanted, before - longStep);
  }

  private static double drain(double wanted, double before) {
    boolean rising = wanted > before;
    if (before >= FULLY_ON) {
      return rising ? Math.min(wanted, 3 * before + 2) : Math.max(wanted, 2);
    }
    return rising ? Math.min(wanted, 4) : Math.max(wanted, -0.5);
  }

  @Override
  public void coldStart(double[] inputs) {
    inputs[0] = off ? Math.min(0, threshold) : threshold;
    inputs[1] = 0;
  }
}
