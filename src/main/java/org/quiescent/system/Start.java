package org.quiescent.system;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quiescent.InputException;
import org.quiescent.support.Internal;

/** Where a method begins: the vector a of a homotopy, or Newton's first iterate. */
public final class Start {
  private static final int LARGEST_SAMPLE = 100_000;
  private static final Start ZERO = new Start("0", system -> new double[system.size()]);

  private final String description;
  private final Function<EquationSystem, double[]> values;

  private Start(String description, Function<EquationSystem, double[]> values) {
    this.description = description;
    this.values = values;
  }

  /** Every unknown at zero. */
  public static Start zero() {
    return ZERO;
  }

  /**
   * The given values, in the order of the unknowns. Branch currents and devices' inner nodes at the
   * end may be left out.
   */
  public static Start at(double... values) {
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      requireFinite("number " + (i + 1), copy[i]);
    }
    return new Start(
        Arrays.toString(copy),
        system -> {
          boolean tooFew =
              system.unknowns().stream()
                  .skip(copy.length)
                  .anyMatch(u -> u.shown() && u.kind() != Unknown.Kind.CURRENT);
          if (copy.length > system.size() || tooFew) {
            throw new InputException(
                "The start has %d values, but %s has %d unknowns."
                    .formatted(copy.length, system.name(), system.size()));
          }
          double[] x = leftOut(system);
          System.arraycopy(copy, 0, x, 0, copy.length);
          return x;
        });
  }

  /**
   * Values by name, such as {@code Map.of("v(out)", 2.5)}. Nodes that are left out take the
   * voltages that suit the given ones; other unknowns are zero.
   */
  public static Start at(Map<String, ? extends Number> values) {
    Map<String, Double> copy = new TreeMap<>();
    values.forEach((name, value) -> copy.put(name, requireFinite(name, value.doubleValue())));
    return new Start(
        copy.toString(),
        system -> {
          double[] x = leftOut(system);
          copy.forEach((name, value) -> x[system.indexOf(name)] = value);
          return x;
        });
  }

  /** Seeded random values between 0 and 1: volts for voltages, milliamperes for currents. */
  public static Start random(long seed) {
    return random(seed, 0, 1);
  }

  /** Seeded random values in a range: volts for voltages, milliamperes for currents. */
  public static Start random(long seed, double low, double high) {
    if (!(requireFinite("the range", low) < requireFinite("the range", high))) {
      throw new InputException(
          "A random start needs low < high, not " + low + " and " + high + ".");
    }
    return new Start(
        "random " + seed,
        system -> {
          SplittableRandom random = new SplittableRandom(seed);
          double[] x = new double[system.size()];
          for (int i = 0; i < x.length; i++) {
            x[i] = random.nextDouble(low, high) * system.unknowns().get(i).kind().typical();
          }
          return x;
        });
  }

  /** The random starts in a range with the seeds 1 to {@code count}. */
  public static List<Start> sample(int count, double low, double high) {
    if (count < 1 || count > LARGEST_SAMPLE) {
      throw new InputException(
          "A sample has 1 to " + LARGEST_SAMPLE + " starts, not " + count + ".");
    }
    return IntStream.rangeClosed(1, count).mapToObj(seed -> random(seed, low, high)).toList();
  }

  /** This start with one unknown set to another value. */
  public Start with(String unknown, double value) {
    requireFinite(unknown, value);
    return new Start(
        description + ", " + unknown + " = " + value,
        system -> {
          double[] x = valuesFor(system);
          x[system.indexOf(unknown)] = value;
          return x;
        });
  }

  /** The values for a system, in a new array, with NaN for those left out. */
  @Internal
  public double[] valuesFor(EquationSystem system) {
    return values.apply(system);
  }

  private static double[] leftOut(EquationSystem system) {
    double[] x = new double[system.size()];
    Arrays.fill(x, Double.NaN);
    return x;
  }

  private static double requireFinite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("The start has " + value + " for " + what + ".");
    }
    return value;
  }

  @Override
  public String toString() {
    return description;
  }
}
