package org.quiescent.system;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Couplings packed into arrays, since the garbage collector would spend longer on a million small
 * objects than the solver does. As a list it is read-only; it grows only by {@link #append}.
 */
final class Couplings extends AbstractList<Coupling> implements RandomAccess {
  /** For each coupling: its input's plus and minus, then its output's. */
  int[] wiring;

  double[] gains;
  private int count;

  Couplings(int capacity) {
    this(new int[4 * capacity], new double[capacity], 0);
  }

  private Couplings(int[] wiring, double[] gains, int count) {
    this.wiring = wiring;
    this.gains = gains;
    this.count = count;
  }

  void append(Coupling coupling) {
    append(coupling.output(), coupling.input(), coupling.gain());
  }

  void append(Pair output, Pair input, double gain) {
    if (count == gains.length) {
      gains = Arrays.copyOf(gains, 2 * count + 8);
      wiring = Arrays.copyOf(wiring, 4 * gains.length);
    }
    wiring[4 * count] = input.plus();
    wiring[4 * count + 1] = input.minus();
    wiring[4 * count + 2] = output.plus();
    wiring[4 * count + 3] = output.minus();
    gains[count++] = gain;
  }

  /** The couplings so far. Appending overwrites nothing, so the arrays can be shared. */
  Couplings snapshot() {
    return new Couplings(wiring, gains, count);
  }

  /** A view of those whose indices are in the set. */
  List<Coupling> chosen(BitSet set) {
    int[] indices = new int[set.cardinality()];
    for (int k = 0, index = -1; k < indices.length; k++) {
      index = set.nextSetBit(index + 1);
      indices[k] = index;
    }
    return new AbstractList<>() {
      @Override
      public Coupling get(int k) {
        return Couplings.this.get(indices[k]);
      }

      @Override
      public int size() {
        return indices.length;
      }
    };
  }

  @Override
  public Coupling get(int k) {
    int at = 4 * Objects.checkIndex(k, count);
    return new Coupling(
        new Pair(wiring[at + 2], wiring[at + 3]), new Pair(wiring[at], wiring[at + 1]), gains[k]);
  }

  @Override
  public int size() {
    return count;
  }
}
