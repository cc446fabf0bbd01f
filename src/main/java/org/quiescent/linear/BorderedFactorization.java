package org.quiescent.linear;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.quiescent.linear.Factorization.Rank;

/** Factors [A column; row], which is regular even at a fold, where A is singular. */
public final class BorderedFactorization {
  private final int size;
  private final DMatrixRMaj whole;
  private final DenseLu lu = new DenseLu();
  private int count;

  /** A workspace, for one thread, for matrices A of the given pattern. */
  public BorderedFactorization(SparsePattern pattern) {
    size = pattern.size();
    whole = new DMatrixRMaj(size + 1, size + 1);
  }

  /** Factors A with a last column of n entries and a last row of n + 1. All three are copied. */
  public Rank factor(SparseMatrix a, double[] column, double[] row) {
    count++;
    CommonOps_DDRM.insert(a.toDense(), whole, 0, 0);
    for (int i = 0; i < size; i++) {
      whole.set(i, size, column[i]);
    }
    return replaceRow(row);
  }

  /** Takes another last row for the same A and column, at the cost of no factorization. */
  public Rank replaceRow(double[] row) {
    for (int i = 0; i <= size; i++) {
      whole.set(size, i, row[i]);
    }
    return lu.factor(whole);
  }

  /** Overwrites the n + 1 entries of b with the solution. */
  public void solve(double[] b) {
    lu.solve(b);
  }

  /** The sign of the bordered matrix's determinant: 1, -1, or 0 if it is singular. */
  public int determinantSign() {
    return lu.determinantSign();
  }

  /** The number of numeric factorizations so far. */
  public int count() {
    return count;
  }
}
