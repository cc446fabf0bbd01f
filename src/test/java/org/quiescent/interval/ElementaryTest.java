package org.quiescent.interval;

import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.quiescent.interval.IntervalTest.holds;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The oracles are power series in 90 digits; inverse functions are checked through them. */
class ElementaryTest {
  private static final MathContext DIGITS = new MathContext(90);

  /** Σ ±x^k/k! over k = first, first + stride, ..., alternating if the stride is 2. */
  private static BigDecimal series(BigDecimal x, int first, int stride) {
    BigDecimal term = ONE;
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < 40 + 8 * Math.abs(x.doubleValue()); k++) {
      if (k % stride == first) {
        sum = sum.add(stride == 2 && k % 4 >= 2 ? term.negate() : term, DIGITS);
      }
      term = term.multiply(x, DIGITS).divide(BigDecimal.valueOf(k + 1), DIGITS);
    }
    return sum;
  }

  private static BigDecimal exp(BigDecimal x) {
    return series(x.divide(BigDecimal.valueOf(1024), DIGITS), 0, 1).pow(1024, DIGITS);
  }

  private static BigDecimal tan(BigDecimal x) {
    return series(x, 1, 2).divide(series(x, 0, 2), DIGITS);
  }

  private static double number(Random random, double largest) {
    return largest * (2 * random.nextDouble() - 1) * Math.pow(0.1, random.nextInt(3) * 3);
  }

  private static void assertInverts(Interval result, UnaryOperator<BigDecimal> rising, double x) {
    assertThat(new BigDecimal(x))
        .isBetween(
            rising.apply(new BigDecimal(result.low())),
            rising.apply(new BigDecimal(result.high())));
    assertThat(result.width()).isLessThanOrEqualTo(16 * Math.ulp(result.magnitude()));
  }

  @Property(seed = "2", tries = 150)
  void functionsHoldTheExactValue(@ForAll long seed) {
    Random random = new Random(seed);
    double large = number(random, 800);
    assertThat(holds(Elementary.exp(Interval.of(large)), exp(new BigDecimal(large)))).isTrue();
    double x = number(random, 20);
    Interval point = Interval.of(x);
    BigDecimal exact = new BigDecimal(x);
    BigDecimal twice = exp(exact.add(exact));
    BigDecimal tanh = twice.subtract(ONE).divide(twice.add(ONE), DIGITS);
    assertThat(holds(Elementary.tanh(point), tanh)).isTrue();
    assertThat(holds(Elementary.sin(point), series(exact, 1, 2))).isTrue();
    assertThat(holds(Elementary.cos(point), series(exact, 0, 2))).isTrue();
    int n = random.nextInt(21) - 10;
    assertThat(holds(Elementary.power(point, n), exact.pow(n, DIGITS))).isTrue();
    assertInverts(Elementary.atan(point), ElementaryTest::tan, x);
    assertInverts(Elementary.log(point.abs()), ElementaryTest::exp, Math.abs(x));
    assertInverts(Elementary.sqrt(point.abs()), y -> y.pow(2), Math.abs(x));
    assertInverts(Elementary.power(point.abs(), Interval.of(0.125)), y -> y.pow(8), Math.abs(x));
  }

  @Property(seed = "3", tries = 1000)
  void rangesHoldEveryInnerValue(@ForAll long seed) {
    Random random = new Random(seed);
    double x = number(random, 20);
    double y = random.nextBoolean() ? number(random, 5) : random.nextInt(7) - 3;
    Interval a = new Interval(x - Math.abs(number(random, 4)), x + Math.abs(number(random, 4)));
    Interval b = new Interval(y - Math.abs(number(random, 2)), y + Math.abs(number(random, 2)));
    int n = random.nextInt(13) - 6;
    assertThat(Elementary.sin(a).contains(StrictMath.sin(x))).isTrue();
    assertThat(Elementary.cos(a).contains(StrictMath.cos(x))).isTrue();
    assertThat(Elementary.power(a, n).contains(StrictMath.pow(x, n))).isTrue();
    double power = StrictMath.pow(x, y);
    assertThat(Double.isNaN(power) || Elementary.power(a, b).contains(power)).isTrue();
  }

  @Test
  void domainsAndUnboundedArguments() {
    assertThat(Elementary.log(Interval.of(-1)).isEmpty()).isTrue();
    assertThat(Elementary.log(Interval.within(1))).isEqualTo(Interval.NON_POSITIVE);
    assertThat(Elementary.sqrt(new Interval(-2, -1)).isEmpty()).isTrue();
    assertThat(Elementary.sqrt(Interval.NON_POSITIVE)).isEqualTo(Interval.ZERO);
    assertThat(Elementary.exp(Interval.ALL)).isEqualTo(Interval.NON_NEGATIVE);
    assertThat(Elementary.exp(Interval.ZERO)).isEqualTo(Interval.ONE);
    assertThat(Elementary.tanh(Interval.ALL)).isEqualTo(Interval.within(1));
    assertThat(Elementary.sin(Interval.ALL)).isEqualTo(Interval.within(1));
    assertThat(Elementary.power(new Interval(-2, -1), Interval.of(0.5)).isEmpty()).isTrue();
    assertThat(Elementary.floor(new Interval(-0.5, 2))).isEqualTo(new Interval(-1, 2));
  }
}
