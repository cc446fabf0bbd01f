package org.quiescent.linear;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The places of the entries of a square sparse matrix, in compressed columns with sorted rows. The
 * diagonal is always present. Immutable, and safe to share between threads.
 */
public final class SparsePattern {
  final int[] starts;
  final int[] rows;
  private final int[] diagonals;
  private @Nullable Ordering ordering;

  private SparsePattern(int[] starts, int[] rows) {
    this.starts = starts;
    this.rows = rows;
    this.diagonals = new int[starts.length - 1];
    for (int i = 0; i < diagonals.length; i++) {
      diagonals[i] = indexOf(i, i);
    }
  }

  /** Starts a pattern with the given number of rows and columns. */
  public static Builder builder(int size) {
    return new Builder(size);
  }

  /** The number of rows, and of columns. */
  public int size() {
    return diagonals.length;
  }

  /** The number of entries. */
  public int entries() {
    return rows.length;
  }

  /** The index of an entry among a matrix's values, or -1 if the pattern lacks it. */
  public int indexOf(int row, int column) {
    return Math.max(-1, Arrays.binarySearch(rows, starts[column], starts[column + 1], row));
  }

  /** The index of the entry in row and column {@code i}. */
  public int diagonal(int i) {
    return diagonals[i];
  }

  /** The index of a column's first entry; for {@code size()}, the number of entries. */
  public int columnStart(int column) {
    return starts[column];
  }

  /** The row of the entry with the given index. */
  public int rowAt(int entry) {
    return rows[entry];
  }

  /** Whether the other pattern has the same size and entries. */
  public boolean sameAs(SparsePattern other) {
    return Arrays.equals(starts, other.starts) && Arrays.equals(rows, other.rows);
  }

  /** The fill-reducing ordering, computed once. It depends on nothing but the pattern. */
  synchronized Ordering ordering() {
    if (ordering == null) {
      ordering = Ordering.diagonal(this);
    }
    return ordering;
  }

  /** Collects entries in any order. */
  public static final class Builder {
    private final int size;
    private int[] rows;
    private int[] columns;
    private int count;

    private Builder(int size) {
      this.size = size;
      rows = new int[4 * size];
      columns = new int[4 * size];
      for (int i = 0; i < size; i++) {
        rows[i] = i;
        columns[i] = i;
      }
      count = size;
    }

    /** Adds an entry. Repeats are allowed. */
    public Builder add(int row, int column) {
      Objects.checkIndex(row, size);
      Objects.checkIndex(column, size);
      if (row != column) {
        if (count == rows.length) {
          rows = Arrays.copyOf(rows, 2 * count);
          columns = Arrays.copyOf(columns, 2 * count);
        }
        rows[count] = row;
        columns[count++] = column;
      }
      return this;
    }

    /** The pattern of the entries so far, in linear time: two counting sorts. */
    public SparsePattern build() {
      int[] next = offsets(rows);
      int[] columnsByRow = new int[count];
      for (int e = 0; e < count; e++) {
        columnsByRow[next[rows[e]]++] = columns[e];
      }
      int[] starts = offsets(columns);
      int[] ends = starts.clone();
      int[] sorted = new int[count];
      for (int row = 0, e = 0; row < size; row++) {
        for (; e < next[row]; e++) {
          int column = columnsByRow[e];
          if (ends[column] == starts[column] || sorted[ends[column] - 1] != row) {
            sorted[ends[column]++] = row;
          }
        }
      }
      int kept = 0;
      for (int column = 0; column < size; column++) {
        int from = starts[column];
        starts[column] = kept;
        while (from < ends[column]) {
          sorted[kept++] = sorted[from++];
        }
      }
      starts[size] = kept;
      return new SparsePattern(starts, Arrays.copyOf(sorted, kept));
    }

    private int[] offsets(int[] keys) {
      int[] offsets = new int[size + 1];
      for (int e = 0; e < count; e++) {
        offsets[keys[e] + 1]++;
      }
      for (int i = 0; i < size; i++) {
        offsets[i + 1] += offsets[i];
      }
      return offsets;
    }
  }
}
