package org.quiescent.system;

import java.util.Arrays;
import org.quiescent.linear.SparsePattern;
import org.quiescent.support.Internal;

/**
 * The scaled residual test that every reported point passes:
 *
 * <pre>|F_i| ≤ 10⁻⁹·Σ|summands of F_i| + 8ε·Σ_j |J_ij|·m_j + floor</pre>
 *
 * The second part is what rounding x to doubles does to F; m_j is |x_j|, held between one typical
 * unit and 10⁹ of them, so that a runaway iterate earns no allowance. The floor is 10⁻¹⁵ A in a
 * current balance and 10⁻¹² elsewhere.
 */
@Internal
public final class Residual {
  private static final double RELATIVE = 1e-9;
  private static final double ROUNDING = 8 * Math.ulp(1.0);
  private static final double LARGEST_TRUSTED = 1e9;
  private static final double CURRENT_FLOOR = 1e-15;
  private static final double OTHER_FLOOR = 1e-12;

  private final EquationSystem system;
  private final double[] noise;

  /** Prepares the test for one system and one thread. */
  public Residual(EquationSystem system) {
    this.system = system;
    this.noise = new double[system.size()];
  }

  /** The largest |F_i(x)|, in each equation's own unit. */
  public static double largest(EquationSystem system, double[] x) {
    double largest = 0;
    for (double value : system.value(x)) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Whether x passes, given the system's evaluation there. */
  public boolean passes(double[] x, Evaluation at) {
    Arrays.fill(noise, 0);
    SparsePattern pattern = system.pattern();
    double[] entries = at.jacobian.values();
    for (int j = 0; j < noise.length; j++) {
      double unit = system.units[j];
      double size = Math.max(unit, Math.min(Math.abs(x[j]), LARGEST_TRUSTED * unit));
      for (int k = pattern.columnStart(j); k < pattern.columnStart(j + 1); k++) {
        noise[pattern.rowAt(k)] += Math.abs(entries[k]) * size;
      }
    }
    for (int i = 0; i < noise.length; i++) {
      boolean balance = system.unknowns().get(i).kind() == Unknown.Kind.VOLTAGE;
      double rounding = Double.isFinite(noise[i]) ? ROUNDING * noise[i] : 0;
      double allowed =
          RELATIVE * at.magnitude[i] + rounding + (balance ? CURRENT_FLOOR : OTHER_FLOOR);
      if (!Double.isFinite(at.value[i]) || Math.abs(at.value[i]) > allowed) {
        return false;
      }
    }
    return true;
  }
}
