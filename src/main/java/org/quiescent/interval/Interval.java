package org.quiescent.interval;

import static org.quiescent.interval.Rounding.addDown;
import static org.quiescent.interval.Rounding.addUp;
import static org.quiescent.interval.Rounding.divideDown;
import static org.quiescent.interval.Rounding.divideUp;
import static org.quiescent.interval.Rounding.multiplyDown;
import static org.quiescent.interval.Rounding.multiplyUp;

/**
 * A closed set of real numbers, possibly unbounded or empty. An operation's result holds its exact
 * value at every choice of operands where it is defined, as in the set-based flavour of IEEE 1788.
 */
public record Interval(double low, double high) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** No number. */
  public static final Interval EMPTY = new Interval(INFINITY, -INFINITY);

  /** Every real number. */
  public static final Interval ALL = new Interval(-INFINITY, INFINITY);

  /** Zero and all above. */
  public static final Interval NON_NEGATIVE = new Interval(0, INFINITY);

  /** Zero and all below. */
  public static final Interval NON_POSITIVE = new Interval(-INFINITY, 0);

  /** Exactly zero. */
  public static final Interval ZERO = new Interval(0, 0);

  /** Exactly one. */
  public static final Interval ONE = new Interval(1, 1);

  /** An end that is NaN is not known, so it becomes unbounded; it must never read as empty. */
  public Interval {
    if (low <= high) {
      // Adding zero turns −0.0 into 0.0, so that equal sets are equal records.
      low = low == INFINITY ? Double.MAX_VALUE : low + 0.0;
      high = high == -INFINITY ? -Double.MAX_VALUE : high + 0.0;
    } else if (low > high) {
      low = INFINITY;
      high = -INFINITY;
    } else {
      low = -INFINITY;
      high = INFINITY;
    }
  }

  /** A single number. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** The numbers from −radius to radius. */
  public static Interval within(double radius) {
    return new Interval(-radius, radius);
  }

  /** Whether it holds no number. */
  public boolean isEmpty() {
    return low > high;
  }

  /** Whether it holds exactly one number. */
  public boolean isPoint() {
    return low == high;
  }

  /** Whether it holds zero and nothing else. */
  public boolean isZero() {
    return low == 0 && high == 0;
  }

  /** Whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  /** Whether it holds the number. */
  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** Whether it holds all of the other. */
  public boolean contains(Interval other) {
    return low <= other.low && other.high <= high;
  }

  /** Whether the two share a number. */
  public boolean meets(Interval other) {
    return Math.max(low, other.low) <= Math.min(high, other.high);
  }

  /** The distance between the ends, rounded to nearest: for choices, not for proofs. */
  public double width() {
    return high - low;
  }

  /** A finite member: the middle, or the member nearest zero if it is unbounded. */
  public double middle() {
    return clamp(isBounded() ? low / 2 + high / 2 : 0);
  }

  /** The member nearest to a value. */
  public double clamp(double value) {
    return value > low ? Math.min(value, high) : low;
  }

  /** An upper bound on the distance from a number to any member. */
  public double reachFrom(double centre) {
    return Math.max(addUp(high, -centre), addUp(centre, -low));
  }

  /** The greatest absolute value. */
  public double magnitude() {
    return Math.max(-low, high);
  }

  /** The numbers in both. */
  public Interval intersect(Interval other) {
    return other.contains(this)
        ? this
        : new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  /** The smallest interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** −x. */
  public Interval negate() {
    return new Interval(-high, -low);
  }

  /** x + y. */
  public Interval plus(Interval y) {
    if (isEmpty() || y.isEmpty()) {
      return EMPTY;
    }
    return new Interval(addDown(low, y.low), addUp(high, y.high));
  }

  /** x + y. */
  public Interval plus(double y) {
    return plus(of(y));
  }

  /** x − y. */
  public Interval minus(Interval y) {
    if (isEmpty() || y.isEmpty()) {
      return EMPTY;
    }
    return new Interval(addDown(low, -y.high), addUp(high, -y.low));
  }

  /** x·y. */
  public Interval times(double y) {
    if (isEmpty()) {
      return EMPTY;
    }
    return y >= 0
        ? new Interval(multiplyDown(low, y), multiplyUp(high, y))
        : new Interval(multiplyDown(high, y), multiplyUp(low, y));
  }

  /** x·y. */
  public Interval times(Interval y) {
    if (isEmpty() || y.isEmpty()) {
      return EMPTY;
    }
    if (low >= 0) {
      return new Interval(
          multiplyDown(y.low >= 0 ? low : high, y.low),
          multiplyUp(y.high >= 0 ? high : low, y.high));
    }
    if (high <= 0) {
      return new Interval(
          multiplyDown(y.high >= 0 ? low : high, y.high),
          multiplyUp(y.low >= 0 ? high : low, y.low));
    }
    return new Interval(
        Math.min(multiplyDown(low, y.high), multiplyDown(high, y.low)),
        Math.max(multiplyUp(low, y.low), multiplyUp(high, y.high)));
  }

  /** x/y over the y other than zero. */
  public Interval over(Interval y) {
    if (isEmpty() || y.isEmpty() || y.isZero()) {
      return EMPTY;
    }
    if (y.low >= 0) {
      return new Interval(
          divideDown(low, low >= 0 ? y.high : y.low), divideUp(high, high >= 0 ? y.low : y.high));
    }
    if (y.high <= 0) {
      return negate().over(y.negate());
    }
    return isZero() ? ZERO : ALL;
  }

  /** The hull of the members x with x·factor in {@code product} for some such factor. */
  public Interval solvingProduct(Interval factor, Interval product) {
    if (!factor.contains(0)) {
      return intersect(product.over(factor));
    }
    if (product.contains(0)) {
      return this;
    }
    return intersect(product.over(factor.intersect(NON_NEGATIVE)))
        .hull(intersect(product.over(factor.intersect(NON_POSITIVE))));
  }

  /** |x|. */
  public Interval abs() {
    return isEmpty() ? EMPTY : new Interval(Math.max(0, Math.max(low, -high)), magnitude());
  }

  /** x², which unlike x·x is never negative. */
  public Interval square() {
    Interval size = abs();
    return size.times(size);
  }

  /** The greater of x and y. */
  public Interval max(Interval y) {
    if (isEmpty() || y.isEmpty()) {
      return EMPTY;
    }
    return new Interval(Math.max(low, y.low), Math.max(high, y.high));
  }

  @Override
  public String toString() {
    return isEmpty() ? "[]" : "[" + low + ", " + high + "]";
  }
}
