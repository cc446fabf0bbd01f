package org.quiescent.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** One line of the table. The verdict is empty where there is no target. */
record Row(String measure, String measured, String target, String verdict) {
  static final String HEADER = "| Measure | Measured | Target | Verdict |\n|---|---|---|---|";
  private static final String MISSED = "**missed**";

  static Row judged(String measure, String measured, String target, boolean met) {
    return new Row(measure, measured, target, met ? "met" : MISSED);
  }

  static Row plain(String measure, String measured) {
    return new Row(measure, measured, "", "");
  }

  /** A time against its limit. */
  static Row within(String measure, double seconds, double limit) {
    return judged(measure, time(seconds), "≤ " + time(limit), seconds <= limit);
  }

  /** The ratio of two times against its limit. */
  static Row ratio(String measure, double seconds, double other, double limit) {
    String measured = time(seconds) + " / " + time(other) + " = " + figure(seconds / other);
    return judged(measure, measured, "≤ " + figure(limit), seconds / other <= limit);
  }

  static String time(double seconds) {
    if (seconds < 1e-3) {
      return figure(1e6 * seconds) + " µs";
    }
    return seconds < 1 ? figure(1e3 * seconds) + " ms" : figure(seconds) + " s";
  }

  static String figure(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  static String count(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  boolean missed() {
    return verdict.equals(MISSED);
  }

  @Override
  public String toString() {
    return "| " + String.join(" | ", measure, measured, target, verdict) + " |";
  }
}
