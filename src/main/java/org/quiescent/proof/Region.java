package org.quiescent.proof;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quiescent.InputException;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Unknown;

/**
 * The closed box in which a proof looks for roots. One range serves all voltages and plain
 * unknowns, and any unknown may have a range of its own. Other currents are not restricted.
 */
public final class Region {
  private static final double USUAL = 1000;

  private record Range(double low, double high) {
    Range {
      if (!(low <= high && Double.isFinite(low) && Double.isFinite(high))) {
        throw new InputException(
            "A region needs finite ends, the lower one first, not " + low + " to " + high + ".");
      }
    }

    String describe(String unit) {
      return plain(low) + " to " + plain(high) + (unit.isEmpty() ? "" : " " + unit);
    }

    private static String plain(double value) {
      BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
      return value == 0 || Math.abs(Math.log10(Math.abs(value))) < 7
          ? digits.toPlainString()
          : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
  }

  private final Range voltages;
  private final Range numbers;
  private final boolean noGain;
  private final double termLimit;
  private final Map<Integer, Range> own;

  private Region(
      Range voltages, Range numbers, boolean noGain, Map<Integer, Range> own, double termLimit) {
    this.termLimit = termLimit;
    this.voltages = voltages;
    this.numbers = numbers;
    this.noGain = noGain;
    this.own = own;
  }

  /** The no-gain bound where the system has one, else ±1000 V; plain unknowns get ±1000. */
  public static Region standard(EquationSystem system) {
    boolean noGain = Double.isFinite(system.voltageBound());
    double volts = noGain ? system.voltageBound() : USUAL;
    return new Region(
        new Range(-volts, volts),
        new Range(-USUAL, USUAL),
        noGain,
        new TreeMap<>(),
        Double.POSITIVE_INFINITY);
  }

  /** The same range for every voltage and plain unknown. */
  public static Region uniform(double low, double high) {
    Range range = new Range(low, high);
    return new Region(range, range, false, new TreeMap<>(), Double.POSITIVE_INFINITY);
  }

  /** A copy in which one unknown, of any kind, has this range instead. */
  public Region with(int index, double low, double high) {
    TreeMap<Integer, Range> changed = new TreeMap<>(own);
    changed.put(index, new Range(low, high));
    return new Region(voltages, numbers, noGain, changed, termLimit);
  }

  /**
   * A copy without the points at which a nonlinear term, such as a device's current in amperes,
   * exceeds {@code limit} in magnitude. The Early effect gives some circuits roots at 1e1000 A,
   * which no double can hold; only such a region can then be proved.
   */
  public Region withTermsUpTo(double limit) {
    if (!(limit > 0)) {
      throw new InputException("A limit on currents must be above zero, not " + limit + ".");
    }
    return new Region(voltages, numbers, noGain, own, limit);
  }

  /** The limit on the nonlinear terms; infinity if there is none. */
  public double termLimit() {
    return termLimit;
  }

  /** The lower end of the common range of the voltages. */
  public double low() {
    return voltages.low;
  }

  /** The lower end for one unknown; −∞ for a current with no range of its own. */
  public double low(EquationSystem system, int index) {
    return isFree(system, index) ? Double.NEGATIVE_INFINITY : range(system, index).low;
  }

  /** The upper end of the common range of the voltages. */
  public double high() {
    return voltages.high;
  }

  /** The upper end for one unknown; +∞ for a current with no range of its own. */
  public double high(EquationSystem system, int index) {
    return isFree(system, index) ? Double.POSITIVE_INFINITY : range(system, index).high;
  }

  /** Whether this is the no-gain bound and nothing else, so that no root lies outside it. */
  public boolean isNoGainBound() {
    return noGain && own.isEmpty() && Double.isInfinite(termLimit);
  }

  private boolean isFree(EquationSystem system, int index) {
    return kind(system, index) == Unknown.Kind.CURRENT && !own.containsKey(index);
  }

  private Range range(EquationSystem system, int index) {
    return own.getOrDefault(index, kind(system, index) == Unknown.Kind.PLAIN ? numbers : voltages);
  }

  private static Unknown.Kind kind(EquationSystem system, int index) {
    return system.unknowns().get(index).kind();
  }

  /** One line, such as {@code v(out) from 0 to 5 V, every other voltage from -12 to 12 V}. */
  public String describe(EquationSystem system) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<Integer, Range> entry : own.entrySet()) {
      Unknown unknown = system.unknowns().get(entry.getKey());
      parts.add(unknown.name() + " from " + entry.getValue().describe(unknown.kind().unit()));
    }
    String every = own.isEmpty() ? "every " : "every other ";
    if (sharesRange(system, Unknown.Kind.VOLTAGE)) {
      String source = noGain ? " (the no-gain bound)" : "";
      parts.add(every + "voltage from " + voltages.describe("V") + source);
    }
    if (sharesRange(system, Unknown.Kind.PLAIN)) {
      parts.add(every + "unknown from " + numbers.describe(""));
    }
    if (Double.isFinite(termLimit)) {
      parts.add(describeTerms(system, termLimit));
    }
    return String.join(", ", parts);
  }

  static String describeTerms(EquationSystem system, double limit) {
    boolean plain = system.unknowns().stream().allMatch(u -> u.kind() == Unknown.Kind.PLAIN);
    return plain
        ? "nonlinear terms up to " + Range.plain(limit)
        : "device currents up to " + Range.plain(limit) + " A";
  }

  private boolean sharesRange(EquationSystem system, Unknown.Kind kind) {
    for (int index = 0; index < system.size(); index++) {
      if (kind(system, index) == kind && !own.containsKey(index)) {
        return true;
      }
    }
    return false;
  }
}
