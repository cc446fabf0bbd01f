package org.quiescent.system;

import org.quiescent.linear.SparsePattern;

/**
 * Where a list of slopes goes in the Jacobian. A slope links an output pair to an input pair, and
 * so enters up to four entries, with signs + − − +. They are kept in one flat list, which a single
 * loop with no branch on ground adds up.
 */
final class Stamps {
  private static final int CORNERS = 4;
  private static final int IDLE = -1;
  private static final double[] SIGNS = {1, -1};

  private final int first;

  /** For each stamp, twice its slope's index, plus one if it is subtracted. */
  private final int[] sources;

  private int[] places = {};
  private int slopes;
  private int count;

  /** Starts the stamps of this many slopes, which must be the pattern's next additions. */
  Stamps(SparsePattern.Builder pattern, int slopeCount) {
    first = pattern.additions();
    sources = new int[CORNERS * slopeCount];
    pattern.reserve(sources.length);
  }

  /** Declares the next slope. */
  void declare(SparsePattern.Builder pattern, Pair output, Pair input) {
    // A shorted pair contributes nothing; adding and subtracting would only round the entry.
    boolean shorted = output.plus() == output.minus() || input.plus() == input.minus();
    int added = shorted ? IDLE : 2 * slopes;
    int subtracted = shorted ? IDLE : 2 * slopes + 1;
    corner(pattern, output.plus(), input.plus(), added);
    corner(pattern, output.plus(), input.minus(), subtracted);
    corner(pattern, output.minus(), input.plus(), subtracted);
    corner(pattern, output.minus(), input.minus(), added);
    slopes++;
  }

  private void corner(SparsePattern.Builder pattern, int row, int column, int source) {
    if (row != Pair.NONE && column != Pair.NONE) {
      pattern.add(row, column);
      sources[count++] = source;
    }
  }

  /** Takes the places that the finished pattern gave to all of its additions. */
  void locate(int[] placesOfAdditions) {
    places = placesOfAdditions;
  }

  /** Adds {@code factor} times each slope to its entries. */
  void add(double factor, double[] values, double[] entries) {
    for (int k = 0; k < count; k++) {
      int source = sources[k];
      if (source != IDLE) {
        entries[places[first + k]] += SIGNS[source & 1] * factor * values[source >> 1];
      }
    }
  }
}
