package org.quiescent.interval;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IntervalTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double[] SPECIAL = {
    0, 1, 0.1, 3, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, 1e-200, 1e200
  };

  private static double number(Random random) {
    double size =
        random.nextBoolean()
            ? SPECIAL[random.nextInt(SPECIAL.length)]
            : Math.scalb(random.nextDouble(), random.nextInt(80) - 40);
    return random.nextBoolean() ? size : -size;
  }

  private static Interval around(double x, Random random) {
    double other = random.nextInt(4) == 0 ? x : number(random);
    Interval range = Interval.of(x).hull(Interval.of(other));
    return new Interval(
        random.nextInt(6) == 0 ? -INFINITY : range.low(),
        random.nextInt(6) == 0 ? INFINITY : range.high());
  }

  static boolean holds(Interval range, BigDecimal value) {
    return holds(range, value, BigDecimal.ONE);
  }

  /** Whether the range holds the exact quotient by a positive divisor. */
  private static boolean holds(Interval range, BigDecimal value, BigDecimal divisor) {
    return !range.isEmpty()
        && (range.low() == -INFINITY
            || new BigDecimal(range.low()).multiply(divisor).compareTo(value) <= 0)
        && (range.high() == INFINITY
            || new BigDecimal(range.high()).multiply(divisor).compareTo(value) >= 0);
  }

  @Property(seed = "1", tries = 2000)
  void arithmeticHoldsTheExactResult(@ForAll long seed) {
    Random random = new Random(seed);
    double x = number(random);
    double y = number(random);
    Interval a = around(x, random);
    Interval b = around(y, random);
    BigDecimal p = new BigDecimal(x);
    BigDecimal q = new BigDecimal(y);
    assertThat(holds(a.plus(b), p.add(q))).isTrue();
    assertThat(holds(a.minus(b), p.subtract(q))).isTrue();
    assertThat(holds(a.times(b), p.multiply(q))).isTrue();
    assertThat(holds(a.times(y), p.multiply(q))).isTrue();
    assertThat(holds(a.square(), p.multiply(p))).isTrue();
    assertThat(holds(a.abs(), p.abs())).isTrue();
    assertThat(holds(a.max(b), p.max(q))).isTrue();
    assertThat(y == 0 || holds(a.over(b), y > 0 ? p : p.negate(), q.abs())).isTrue();
    assertThat(a.solvingProduct(b, Interval.of(x).times(y)).contains(x)).isTrue();
    assertThat(holds(Interval.within(a.reachFrom(y)), p.subtract(q))).isTrue();
    assertThat(a.contains(a.middle())).isTrue();
  }

  @Test
  void exactResultsStayPoints() {
    assertThat(Interval.of(3.3).plus(-3.3)).isEqualTo(Interval.ZERO);
    assertThat(Interval.of(0.1).times(-1)).isEqualTo(Interval.of(-0.1));
    assertThat(Interval.ALL.times(Interval.ZERO)).isEqualTo(Interval.ZERO);
    assertThat(Interval.of(0.1).plus(0.2)).isEqualTo(new Interval(0.3, 0.30000000000000004));
  }

  @Test
  void underflowKeepsTheSignAndOverflowAFiniteEnd() {
    assertThat(Interval.of(1e-200).square()).isEqualTo(new Interval(0, Double.MIN_VALUE));
    assertThat(Interval.of(1e200).square()).isEqualTo(new Interval(Double.MAX_VALUE, INFINITY));
  }

  @Test
  void divisionLeavesOutZero() {
    assertThat(Interval.ONE.over(Interval.ZERO).isEmpty()).isTrue();
    assertThat(Interval.ONE.over(new Interval(0, 1))).isEqualTo(new Interval(1, INFINITY));
    assertThat(Interval.ONE.over(Interval.within(1))).isEqualTo(Interval.ALL);
    // x·y = 1 with |y| ≤ 1 needs |x| ≥ 1.
    assertThat(new Interval(-0.5, 5).solvingProduct(Interval.within(1), Interval.ONE))
        .isEqualTo(new Interval(1, 5));
  }

  @Test
  void anUnknownEndIsNeverTakenForEmptiness() {
    assertThat(new Interval(Double.NaN, 1)).isEqualTo(Interval.ALL);
    assertThat(Interval.EMPTY.plus(Interval.ALL).isEmpty()).isTrue();
    assertThat(Interval.EMPTY.hull(Interval.ONE)).isEqualTo(Interval.ONE);
  }
}
