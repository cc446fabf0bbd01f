package org.quiescent.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.quiescent.InputException;
import org.quiescent.linear.BorderedFactorization;
import org.quiescent.linear.Factorization;
import org.quiescent.linear.SparseMatrix;
import org.quiescent.linear.SparsePattern;

/**
 * Solves [A column; row]·y = b, in doubles or, to study rounding, by Gaussian elimination with
 * partial pivoting in which every result is cut to a few decimal digits.
 */
final class RoundedSolver {
  private static final int LARGEST_ROUNDED = 60;

  private final MathContext precision;
  private final BorderedFactorization sparse;
  private final double[][] lu;
  private final int[] pivots;
  private int sign;
  private int count;

  /** With 0 digits nothing is rounded. */
  RoundedSolver(SparsePattern pattern, int digits) {
    if (digits > 0 && pattern.size() > LARGEST_ROUNDED) {
      throw new InputException(
          "Rounded arithmetic takes at most %d equations, not %d."
              .formatted(LARGEST_ROUNDED, pattern.size()));
    }
    precision = new MathContext(digits, RoundingMode.HALF_EVEN);
    sparse = new BorderedFactorization(pattern);
    int size = digits == 0 ? 0 : pattern.size() + 1;
    lu = new double[size][size];
    pivots = new int[size];
  }

  double round(double value) {
    return lu.length == 0 || !Double.isFinite(value)
        ? value
        : BigDecimal.valueOf(value).round(precision).doubleValue();
  }

  /** Returns whether the matrix is regular. */
  boolean factor(SparseMatrix a, double[] column, double[] row) {
    count++;
    if (lu.length == 0) {
      boolean regular = sparse.factor(a, column, row) == Factorization.Rank.FULL;
      sign = regular ? sparse.determinantSign() : 0;
      return regular;
    }
    int n = column.length;
    for (int i = 0; i <= n; i++) {
      for (int j = 0; j <= n; j++) {
        lu[i][j] = round(i == n ? row[j] : j == n ? column[i] : a.get(i, j));
      }
    }
    sign = 1;
    for (int k = 0; k <= n && sign != 0; k++) {
      eliminate(k);
    }
    return sign != 0;
  }

  private void eliminate(int k) {
    int best = k;
    for (int i = k + 1; i < lu.length; i++) {
      best = Math.abs(lu[i][k]) > Math.abs(lu[best][k]) ? i : best;
    }
    pivots[k] = best;
    double[] top = lu[best];
    lu[best] = lu[k];
    lu[k] = top;
    sign *= (best == k ? 1 : -1) * (Double.isFinite(top[k]) ? (int) Math.signum(top[k]) : 0);
    for (int i = k + 1; i < lu.length; i++) {
      lu[i][k] = round(lu[i][k] / top[k]);
      for (int j = k + 1; j < lu.length; j++) {
        lu[i][j] = round(lu[i][j] - round(lu[i][k] * top[j]));
      }
    }
  }

  /** Solves in place. */
  void solve(double[] b) {
    if (lu.length == 0) {
      sparse.solve(b);
      return;
    }
    for (int i = 0; i < b.length; i++) {
      double entry = b[pivots[i]];
      b[pivots[i]] = b[i];
      b[i] = reduced(round(entry), lu[i], b, 0, i);
    }
    for (int i = b.length - 1; i >= 0; i--) {
      b[i] = round(reduced(b[i], lu[i], b, i + 1, b.length) / lu[i][i]);
    }
  }

  private double reduced(double value, double[] row, double[] b, int from, int to) {
    double rest = value;
    for (int j = from; j < to; j++) {
      rest = round(rest - round(row[j] * b[j]));
    }
    return rest;
  }

  int determinantSign() {
    return sign;
  }

  int count() {
    return count;
  }
}
