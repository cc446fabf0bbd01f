package org.quiescent.interval;

/**
 * Arithmetic rounded towards −∞ or +∞, which Java's own operators cannot do. An infinite operand is
 * the open end of an interval, so zero times it is zero. Results keep their sign through underflow,
 * and an overflow on the near side gives the largest finite number.
 */
public final class Rounding {
  private Rounding() {}

  /** The greatest double not above a + b, from the exact error of Knuth's TwoSum. */
  public static double addDown(double a, double b) {
    double sum = a + b;
    double shifted = sum - a;
    double error = (a - (sum - shifted)) + (b - shifted);
    if (error >= 0) {
      return sum;
    }
    // The error is NaN after an overflow, and a step down is right there too.
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : Math.nextDown(sum);
  }

  /** The least double not below a + b. */
  public static double addUp(double a, double b) {
    return -addDown(-a, -b);
  }

  /** A double not above a·b, and at most two steps from it. */
  public static double multiplyDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Math.abs(a) == 1 || Math.abs(b) == 1 || (product == 0 && (a > 0) == (b > 0))) {
      return product;
    }
    return Math.nextDown(product);
  }

  /** A double not below a·b. */
  public static double multiplyUp(double a, double b) {
    return -multiplyDown(-a, b);
  }

  /** A double not above a/b. A zero b is the limit from the side of its sign bit. */
  public static double divideDown(double a, double b) {
    if (a == 0) {
      return 0;
    }
    double quotient = a / b;
    if (Math.abs(b) == 1 || (quotient == 0 && (a > 0) == (b > 0))) {
      return quotient;
    }
    return Double.isNaN(quotient) ? Double.NEGATIVE_INFINITY : Math.nextDown(quotient);
  }

  /** A double not below a/b. */
  public static double divideUp(double a, double b) {
    return -divideDown(-a, b);
  }
}
