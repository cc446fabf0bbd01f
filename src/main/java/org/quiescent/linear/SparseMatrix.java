package org.quiescent.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A square matrix with a fixed pattern and mutable values. */
public final class SparseMatrix {
  private final SparsePattern pattern;
  private final double[] values;

  /** A matrix of zeros. */
  public SparseMatrix(SparsePattern pattern) {
    this.pattern = pattern;
    this.values = new double[pattern.entries()];
  }

  /** The places of the entries. */
  public SparsePattern pattern() {
    return pattern;
  }

  /** The entries in the pattern's order. The array is live: writing to it changes the matrix. */
  public double[] values() {
    return values;
  }

  /** An entry, which is zero outside the pattern. */
  public double get(int row, int column) {
    int entry = pattern.indexOf(row, column);
    return entry < 0 ? 0 : values[entry];
  }

  /** Overwrites the first {@code size} entries of {@code product} with this matrix times x. */
  public void multiply(double[] x, double[] product) {
    Arrays.fill(product, 0, pattern.size(), 0);
    for (int column = 0; column < pattern.size(); column++) {
      double factor = x[column];
      for (int e = pattern.starts[column]; e < pattern.starts[column + 1]; e++) {
        product[pattern.rows[e]] += values[e] * factor;
      }
    }
  }

  /** A dense copy. */
  public DMatrixRMaj toDense() {
    DMatrixRMaj dense = new DMatrixRMaj(pattern.size(), pattern.size());
    for (int column = 0; column < pattern.size(); column++) {
      for (int e = pattern.starts[column]; e < pattern.starts[column + 1]; e++) {
        dense.set(pattern.rows[e], column, values[e]);
      }
    }
    return dense;
  }
}
