package org.quiescent.linear;

import java.util.Arrays;

/**
 * The rows of L and U, in an {@link Ordering}'s numbering. A row is stored as its entries of L, in
 * the order of their elimination, then its pivot, then its entries of U divided by the pivot. A row
 * that changes shape is rewritten in place if it fits, and otherwise moves to the end.
 */
final class Factors {
  int[] columns;
  double[] values;
  final int[] start;
  final int[] pivot;
  final int[] end;

  /** The rows in the order in which they were eliminated. */
  final int[] sequence;

  /** For a column that has been a pivot, where its row's part of U begins and ends. */
  final int[] upperStart;

  final int[] upperEnd;

  private final int[] room;
  private int used;
  private int wasted;

  Factors(int size, int capacity) {
    columns = new int[capacity];
    values = new double[capacity];
    start = new int[size];
    pivot = new int[size];
    end = new int[size];
    sequence = new int[size];
    upperStart = new int[size + 1];
    upperEnd = new int[size + 1];
    room = new int[size];
  }

  void clear() {
    Arrays.fill(room, 0);
    used = 0;
    wasted = 0;
  }

  /** Whether moved rows have left so many holes that it pays to start afresh. */
  boolean fragmented() {
    return wasted > used / 2;
  }

  /** Makes room for a row with the given numbers of entries before its pivot, and from it on. */
  void shape(int row, int lower, int upper) {
    int length = lower + upper;
    if (length > room[row]) {
      wasted += room[row];
      room[row] = length;
      start[row] = used;
      used += length;
      if (used > columns.length) {
        columns = Arrays.copyOf(columns, used + used / 2);
        values = Arrays.copyOf(values, columns.length);
      }
    }
    pivot[row] = start[row] + lower;
    end[row] = start[row] + length;
  }

  /** Subtracts from a dense row the multiple of a column's pivot row that clears that column. */
  double eliminate(int column, double[] dense) {
    double multiple = dense[column];
    dense[column] = 0;
    if (multiple != 0) {
      int[] at = columns;
      double[] by = values;
      for (int e = upperStart[column], to = upperEnd[column]; e < to; e++) {
        dense[at[e]] -= multiple * by[e];
      }
    }
    return multiple;
  }

  /** Solves L y = b. Row k takes {@code b[rows[k]]}, and its result goes to its pivot's column. */
  void forward(double[] b, int[] rows, double[] y) {
    for (int row : sequence) {
      int at = pivot[row];
      y[columns[at]] = (b[rows[row]] - dot(start[row], at, y)) / values[at];
    }
  }

  /** Solves U x = y in place. A column without a pivot keeps the value that it has. */
  void backward(double[] y) {
    for (int k = sequence.length - 1; k >= 0; k--) {
      int row = sequence[k];
      y[columns[pivot[row]]] -= dot(pivot[row] + 1, end[row], y);
    }
  }

  private double dot(int from, int to, double[] y) {
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += values[e] * y[columns[e]];
    }
    return sum;
  }

  /** The number of entries in L and U. */
  int entries() {
    return Arrays.stream(end).sum() - Arrays.stream(start).sum();
  }
}
