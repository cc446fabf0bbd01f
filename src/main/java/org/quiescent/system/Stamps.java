package org.quiescent.system;

import org.quiescent.linear.SparsePattern;

/** The four Jacobian entries that link an output pair to an input pair, with signs + − − +. */
final class Stamps {
  static final int SIZE = 4;
  private static final int ABSENT = -1;

  private Stamps() {}

  static void declare(SparsePattern.Builder pattern, Pair output, Pair input) {
    for (int corner = 0; corner < SIZE; corner++) {
      int row = row(output, corner);
      int column = column(input, corner);
      if (row != Pair.NONE && column != Pair.NONE) {
        pattern.add(row, column);
      }
    }
  }

  /** Writes the entries' positions to {@code slots}, from {@code at} on. */
  static void locate(SparsePattern pattern, Pair output, Pair input, int[] slots, int at) {
    // A shorted pair contributes nothing; adding and subtracting would only round the entry.
    boolean shorted = output.plus() == output.minus() || input.plus() == input.minus();
    for (int corner = 0; corner < SIZE; corner++) {
      int row = row(output, corner);
      int column = column(input, corner);
      boolean absent = shorted || row == Pair.NONE || column == Pair.NONE;
      slots[at + corner] = absent ? ABSENT : pattern.indexOf(row, column);
    }
  }

  static void add(int[] slots, int at, double slope, double[] entries) {
    if (slots[at] != ABSENT) {
      entries[slots[at]] += slope;
    }
    if (slots[at + 1] != ABSENT) {
      entries[slots[at + 1]] -= slope;
    }
    if (slots[at + 2] != ABSENT) {
      entries[slots[at + 2]] -= slope;
    }
    if (slots[at + 3] != ABSENT) {
      entries[slots[at + 3]] += slope;
    }
  }

  private static int row(Pair output, int corner) {
    return corner < 2 ? output.plus() : output.minus();
  }

  private static int column(Pair input, int corner) {
    return corner % 2 == 0 ? input.plus() : input.minus();
  }
}
