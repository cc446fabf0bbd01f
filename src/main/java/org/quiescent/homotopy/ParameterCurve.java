package org.quiescent.homotopy;

import org.quiescent.InputException;

/**
 * How a further parameter λ2 keeps pace with λ1: the hyperbola through (0, 0), (A, B) and (1, 1),
 *
 * <pre>λ2 = B·(1 − A)·λ1 / (A·(1 − B) + (B − A)·λ1).</pre>
 *
 * It goes on straight beyond both ends, so that a path never meets the pole. This is equation 4 of
 * Vázquez-Leal, Castañeda Sheissa and Ravago Vernal, "Modified hypersphere method applied to
 * biparameter homotopy", corrected: as printed, that one misses the origin.
 *
 * @param a the value of λ1 at the chosen point
 * @param b the value of λ2 there
 */
public record ParameterCurve(double a, double b) {
  /** Checks that the point lies inside the unit square. */
  public ParameterCurve {
    if (!(a > 0 && a < 1 && b > 0 && b < 1)) {
      throw new InputException(
          "A parameter curve needs A and B strictly between 0 and 1, not " + a + " and " + b + ".");
    }
  }

  /** The value of λ2 at a value of λ1. */
  public double at(double lambda) {
    double inside = Math.max(0, Math.min(1, lambda));
    double denominator = a * (1 - b) * (1 - inside) + b * (1 - a) * inside;
    return b * (1 - a) * inside / denominator + slope(inside) * (lambda - inside);
  }

  /** dλ2/dλ1. */
  double slope(double lambda) {
    double denominator = a * (1 - b) + (b - a) * Math.max(0, Math.min(1, lambda));
    return a * (1 - a) * b * (1 - b) / (denominator * denominator);
  }

  @Override
  public String toString() {
    return "through (" + a + ", " + b + ")";
  }
}
