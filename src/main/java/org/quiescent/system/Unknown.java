package org.quiescent.system;

import org.quiescent.support.Internal;

/**
 * One unknown of a system. Equation i belongs to unknown i: a voltage has its node's current
 * balance, and a current has its branch's voltage law.
 *
 * @param name such as {@code v(out)}, {@code i(vcc)} or {@code x}
 * @param kind what it measures
 * @param shown false for what results leave out, such as the inner nodes of a transistor
 */
public record Unknown(String name, Kind kind, boolean shown) {
  /** Only a system makes its unknowns. */
  @Internal
  public Unknown {}

  /** What an unknown measures. */
  public enum Kind {
    /** A node voltage, in volts. */
    VOLTAGE("V", 1),
    /** A branch current, in amperes. */
    CURRENT("A", 1e-3),
    /** A number with no unit. */
    PLAIN("", 1);

    private final String unit;
    private final double typical;

    Kind(String unit, double typical) {
      this.unit = unit;
      this.typical = typical;
    }

    /** The unit's symbol; empty for a plain number. */
    public String unit() {
      return unit;
    }

    /** The size that solvers treat as one unit: a volt, a milliampere, or 1. */
    @Internal
    public double typical() {
      return typical;
    }

    /** The same for this unknown's equation: a milliampere in a node's current balance, else 1. */
    @Internal
    public double typicalResidual() {
      return this == VOLTAGE ? CURRENT.typical : 1;
    }
  }
}
