package org.quiescent.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them, in any locale. */
public final class Digits {
  /** Enough to show a microvolt beside ten volts. */
  private static final int SHOWN = 8;

  private Digits() {}

  /** Eight significant digits without trailing zeros, and an exponent only for extreme sizes. */
  public static String of(double value) {
    if (!Double.isFinite(value) || value == 0) {
      return Double.isNaN(value) ? "" : value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(SHOWN)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < SHOWN
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A value cut to a few significant digits, for times and differences. */
  public static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /** A count with its noun, such as "1 step" or "3 steps". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
