package org.quiescent.interval;

import static org.quiescent.interval.Interval.EMPTY;
import static org.quiescent.interval.Interval.NON_NEGATIVE;
import static org.quiescent.interval.Interval.ONE;

/**
 * The elementary functions over intervals. Each result holds the function's values on the part of
 * the argument that lies in its domain.
 *
 * <p>The specification of {@link Math} bounds the error of each function in ulps of the exact
 * result. One such ulp spans at most two steps between doubles (just below a power of two), so each
 * result is widened by twice as many steps.
 */
public final class Elementary {
  private static final int ONE_ULP = 2;
  private static final int TANH_ULPS = 6;
  private static final int LONGEST_PRODUCT = 4;
  private static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));
  private static final Interval UNIT = Interval.within(1);

  private Elementary() {}

  /** e to the power x. */
  public static Interval exp(Interval x) {
    if (x.isEmpty()) {
      return EMPTY;
    }
    double low = Math.exp(x.low());
    double high = x.isPoint() ? low : Math.exp(x.high());
    return new Interval(
        Math.max(x.low() >= 0 ? 1 : 0, down(low, ONE_ULP)),
        x.high() <= 0 ? Math.min(1, up(high, ONE_ULP)) : up(high, ONE_ULP));
  }

  /** The natural logarithm. At zero it is below every double, as in floating point. */
  public static Interval log(Interval x) {
    if (x.high() < 0) {
      return EMPTY;
    }
    Interval result = widened(Math.log(Math.max(0, x.low())), Math.log(x.high()), ONE_ULP);
    return keepingSign(result, x.plus(-1));
  }

  /** The square root, for x from zero up. */
  public static Interval sqrt(Interval x) {
    if (x.high() < 0) {
      return EMPTY;
    }
    Interval inside = x.intersect(NON_NEGATIVE);
    return keepingSign(widened(Math.sqrt(inside.low()), Math.sqrt(inside.high()), 1), inside);
  }

  /** The hyperbolic tangent. */
  public static Interval tanh(Interval x) {
    if (x.isEmpty()) {
      return EMPTY;
    }
    return keepingSign(widened(Math.tanh(x.low()), Math.tanh(x.high()), TANH_ULPS), x)
        .intersect(UNIT);
  }

  /** The arc tangent. */
  public static Interval atan(Interval x) {
    if (x.isEmpty()) {
      return EMPTY;
    }
    return keepingSign(widened(Math.atan(x.low()), Math.atan(x.high()), ONE_ULP), x);
  }

  /** The sine. */
  public static Interval sin(Interval x) {
    return wave(x.over(PI).plus(-0.5), Math.sin(x.low()), Math.sin(x.high()));
  }

  /** The cosine. */
  public static Interval cos(Interval x) {
    return wave(x.over(PI), Math.cos(x.low()), Math.cos(x.high()));
  }

  /** The range of a wave that is 1 at even and −1 at odd {@code turns}, given its end values. */
  private static Interval wave(Interval turns, double first, double last) {
    if (turns.isEmpty()) {
      return EMPTY;
    }
    if (!(turns.width() < 2 && turns.magnitude() < 1e15)) {
      return UNIT;
    }
    Interval range = widened(Math.min(first, last), Math.max(first, last), ONE_ULP);
    for (long k = (long) Math.ceil(turns.low()); (double) k <= turns.high(); k++) {
      range = range.hull(Interval.of(k % 2 == 0 ? 1 : -1));
    }
    return range.intersect(UNIT);
  }

  /** The greatest whole number not above x. */
  public static Interval floor(Interval x) {
    return new Interval(Math.floor(x.low()), Math.floor(x.high()));
  }

  /** x to a whole power; a negative power is not defined at zero. */
  public static Interval power(Interval x, long n) {
    if (x.isEmpty()) {
      return EMPTY;
    }
    if (n <= 0) {
      return n == 0 ? ONE : ONE.over(power(x, -n));
    }
    Interval base = n % 2 == 0 ? x.abs() : x;
    Interval low = pointPower(base.low(), n);
    return base.isPoint() ? low : low.hull(pointPower(base.high(), n));
  }

  private static Interval pointPower(double x, long n) {
    Interval result = Interval.of(x);
    if (n > LONGEST_PRODUCT) {
      double value = Math.pow(x, (double) n);
      return keepingSign(widened(value, value, ONE_ULP), result);
    }
    for (int k = 1; k < n; k++) {
      result = result.times(x);
    }
    return result;
  }

  /**
   * x to the power y, defined where {@link Math#pow} is finite: for a positive x, for zero with a y
   * from zero up, and for a negative x with a whole y.
   */
  public static Interval power(Interval x, Interval y) {
    if (x.isEmpty() || y.isEmpty()) {
      return EMPTY;
    }
    Interval result = x.high() < 0 ? EMPTY : corners(x.intersect(NON_NEGATIVE), y);
    if (x.low() < 0 && Math.ceil(y.low()) <= y.high()) {
      result = result.hull(Interval.within(corners(x.abs(), y).high()));
    }
    return result;
  }

  /** The power of a base from zero up is monotonic in each argument while the other stays fixed. */
  private static Interval corners(Interval x, Interval y) {
    Interval result = EMPTY;
    for (int corner = 0; corner < 4; corner++) {
      double base = corner < 2 ? x.low() : x.high();
      double exponent = corner % 2 == 0 ? y.low() : y.high();
      double value = base == 1 ? 1 : Math.pow(base, exponent);
      boolean exact = base == 1 || base == 0;
      result = result.hull(exact ? Interval.of(value) : widened(value, value, ONE_ULP));
    }
    return result.intersect(NON_NEGATIVE);
  }

  /** Narrows the value of a function that has the sign of {@code like}. */
  private static Interval keepingSign(Interval value, Interval like) {
    return new Interval(
        like.low() >= 0 ? Math.max(0, value.low()) : value.low(),
        like.high() <= 0 ? Math.min(0, value.high()) : value.high());
  }

  private static Interval widened(double low, double high, int steps) {
    return new Interval(down(low, steps), up(high, steps));
  }

  private static double down(double value, int steps) {
    double result = value;
    for (int k = 0; k < steps; k++) {
      result = Math.nextDown(result);
    }
    return result;
  }

  private static double up(double value, int steps) {
    return -down(-value, steps);
  }
}
