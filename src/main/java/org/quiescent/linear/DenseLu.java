package org.quiescent.linear;

import org.ejml.data.DMatrixRMaj;

/** Gaussian elimination with scaled partial pivoting. */
final class DenseLu implements Factorization {
  private double[][] lu = new double[0][];
  private int[] swaps = new int[0];
  private int sign;
  private int count;

  @Override
  public Rank factor(SparseMatrix a) {
    count++;
    return factor(a.toDense());
  }

  Rank factor(DMatrixRMaj a) {
    int n = a.numRows;
    lu = new double[n][n + 1];
    swaps = new int[n];
    sign = 1;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        lu[i][j] = a.get(i, j);
        lu[i][n] = Math.max(lu[i][n], Math.abs(lu[i][j]));
      }
    }
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k; i < n; i++) {
        if (Math.abs(lu[i][k]) / lu[i][n] > Math.abs(lu[best][k]) / lu[best][n]) {
          best = i;
        }
      }
      double[] pivot = lu[best];
      lu[best] = lu[k];
      lu[k] = pivot;
      swaps[k] = best;
      if (pivot[k] == 0 || !Double.isFinite(pivot[k]) || !Double.isFinite(pivot[n])) {
        sign = 0;
        return Rank.SINGULAR;
      }
      sign *= (best == k) == (pivot[k] > 0) ? 1 : -1;
      for (int i = k + 1; i < n; i++) {
        lu[i][k] /= pivot[k];
        for (int j = k + 1; j < n && lu[i][k] != 0; j++) {
          lu[i][j] -= lu[i][k] * pivot[j];
        }
      }
    }
    return Rank.FULL;
  }

  @Override
  public void solve(double[] b) {
    for (int i = 0; i < lu.length; i++) {
      double sum = b[swaps[i]];
      b[swaps[i]] = b[i];
      for (int j = 0; j < i; j++) {
        sum -= lu[i][j] * b[j];
      }
      b[i] = sum;
    }
    for (int i = lu.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < lu.length; j++) {
        b[i] -= lu[i][j] * b[j];
      }
      b[i] /= lu[i][i];
    }
  }

  @Override
  public int determinantSign() {
    return sign;
  }

  @Override
  public int count() {
    return count;
  }
}
