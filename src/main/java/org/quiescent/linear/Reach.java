package org.quiescent.linear;

import java.util.Arrays;

/**
 * Finds the shape of the next row of the factors: the columns that its entries reach through the
 * rows of U so far (Gilbert and Peierls, "Sparse partial pivoting in time proportional to
 * arithmetic operations"), skipping edges that others imply (Eisenstat and Liu, "Exploiting
 * structural symmetry in a sparse partial pivoting code").
 */
final class Reach {
  /** The reached columns that have pivots. They are to be eliminated from last to first. */
  final int[] lower;

  /** The other reached columns: the candidates for the pivot. */
  final int[] upper;

  int lowerCount;
  int upperCount;

  private final Factors factors;
  private final boolean[] taken;
  private final boolean[] seen;
  private final int[] searchEnd;
  private final int[] path;
  private final int[] resume;

  Reach(Factors factors, int columns) {
    this.factors = factors;
    lower = new int[columns];
    upper = new int[columns];
    taken = new boolean[columns];
    seen = new boolean[columns];
    searchEnd = new int[columns];
    path = new int[columns];
    resume = new int[columns];
  }

  /** Starts a matrix: no column has a pivot. */
  void restart() {
    Arrays.fill(taken, false);
  }

  /** Notes that a column now has its pivot, and its row of U. */
  void take(int column) {
    taken[column] = true;
    searchEnd[column] = factors.upperEnd[column];
  }

  int lastWithoutPivot() {
    int column = taken.length - 1;
    while (taken[column]) {
      column--;
    }
    return column;
  }

  /** Starts a row. */
  void clear() {
    for (int i = 0; i < lowerCount; i++) {
      seen[lower[i]] = false;
    }
    for (int i = 0; i < upperCount; i++) {
      seen[upper[i]] = false;
    }
    lowerCount = 0;
    upperCount = 0;
  }

  /** Adds a column of the row, and all that it reaches. */
  void add(int root) {
    if (!opens(root)) {
      return;
    }
    int[] columns = factors.columns;
    int depth = 0;
    int column = root;
    int e = factors.upperStart[root];
    while (true) {
      if (e < searchEnd[column]) {
        int next = columns[e++];
        if (opens(next)) {
          path[depth] = column;
          resume[depth++] = e;
          column = next;
          e = factors.upperStart[next];
        }
      } else {
        lower[lowerCount++] = column;
        if (depth == 0) {
          return;
        }
        column = path[--depth];
        e = resume[depth];
      }
    }
  }

  /** Visits a column, and tells whether it has a row of U that is still to be searched. */
  private boolean opens(int column) {
    if (seen[column]) {
      return false;
    }
    seen[column] = true;
    if (!taken[column]) {
      upper[upperCount++] = column;
    }
    return taken[column];
  }

  /**
   * Shortens later searches. An earlier row that this row used, and that holds this row's pivot
   * column, reaches through it all of its own columns that have no pivot yet.
   */
  void prune(int pivotColumn) {
    int[] columns = factors.columns;
    double[] values = factors.values;
    for (int i = 0; i < lowerCount; i++) {
      int earlier = lower[i];
      int from = factors.upperStart[earlier];
      int to = factors.upperEnd[earlier];
      if (searchEnd[earlier] == to && holds(from, to, pivotColumn)) {
        int kept = from;
        for (int e = from; e < to; e++) {
          int column = columns[e];
          if (taken[column]) {
            double value = values[e];
            columns[e] = columns[kept];
            values[e] = values[kept];
            columns[kept] = column;
            values[kept++] = value;
          }
        }
        searchEnd[earlier] = kept;
      }
    }
  }

  private boolean holds(int from, int to, int column) {
    for (int e = from; e < to; e++) {
      if (factors.columns[e] == column) {
        return true;
      }
    }
    return false;
  }
}
