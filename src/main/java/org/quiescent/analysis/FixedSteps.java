package org.quiescent.analysis;

import org.quiescent.InputException;

/**
 * Settings for Chao's and Chua's methods as they were first run: Euler steps of one length, with no
 * control of their error. Roots are still polished and tested before they are reported.
 */
public final class FixedSteps {
  private static final int MOST_DIGITS = 15;

  final double length;
  final double tolerance;
  final int count;

  /** The significant digits of the arithmetic, or 0 for plain doubles. */
  final int digits;

  private FixedSteps(double length, double tolerance, int count, int digits) {
    this.length = length;
    this.tolerance = tolerance;
    this.count = count;
    this.digits = digits;
  }

  /** Steps of length h, the nearness at which a root counts as met, and the most steps. */
  public static FixedSteps of(double length, double tolerance, int count) {
    if (!(length > 0 && tolerance > 0 && Double.isFinite(length + tolerance) && count > 0)) {
      throw new InputException(
          "Fixed steps need a positive length, tolerance and count, not %s, %s and %s."
              .formatted(length, tolerance, count));
    }
    return new FixedSteps(length, tolerance, count, 0);
  }

  /**
   * A copy that rounds to so many significant decimal digits: the equations' values and
   * derivatives, each operation of the elimination, and each new point.
   */
  public FixedSteps roundedTo(int digits) {
    if (digits < 1 || digits > MOST_DIGITS) {
      throw new InputException("Arithmetic can be rounded to 1 to 15 digits, not " + digits + ".");
    }
    return new FixedSteps(length, tolerance, count, digits);
  }

  @Override
  public String toString() {
    return "h = " + length + (digits == 0 ? "" : ", " + digits + " digits");
  }
}
