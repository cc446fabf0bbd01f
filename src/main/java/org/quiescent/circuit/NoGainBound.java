package org.quiescent.circuit;

/**
 * The bound |v| ≤ Σ|E| of Willson, "The No-Gain Property for Networks Containing Three-Terminal
 * Elements", for a circuit of voltage sources, inductors, positive resistors and no-gain devices.
 *
 * <p>Take a solution, and any level strictly between its lowest and highest node voltage that no
 * node has. The currents from the nodes above that level to those below add up to zero. Every node
 * has a DC path to ground, so some element spans the level. An inductor cannot, and a resistor or
 * no-gain device that does carries a positive current downwards. So a voltage source spans it too.
 * The sources thus cover the whole range of voltages, ground included, which is at most Σ|E| wide.
 */
final class NoGainBound {
  private double volts;

  void addSource(double voltage) {
    double size = Math.abs(voltage);
    double sum = volts + size;
    boolean exact = sum - Math.max(volts, size) == Math.min(volts, size);
    volts = exact ? sum : Math.nextUp(sum);
  }

  /** Gives the bound up unless a premise holds. */
  void require(boolean premise) {
    if (!premise) {
      volts = Double.POSITIVE_INFINITY;
    }
  }

  double volts() {
    return volts;
  }
}
