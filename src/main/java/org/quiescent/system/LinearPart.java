package org.quiescent.system;

import java.util.List;
import org.quiescent.linear.SparsePattern;

/** The constant and linear summands of a system, laid out flat for evaluation. */
final class LinearPart {
  private final Drive[] drives;
  private final int[] wiring;
  private final double[] gains;
  private final double[] entries;

  /** The Jacobian's entries must have been declared by {@link #declare}. */
  LinearPart(List<Drive> drives, List<Coupling> couplings, Stamps stamps, SparsePattern pattern) {
    this.drives = drives.toArray(new Drive[0]);
    wiring = new int[4 * couplings.size()];
    gains = new double[couplings.size()];
    for (int k = 0; k < gains.length; k++) {
      wire(couplings.get(k), k);
    }
    entries = new double[pattern.entries()];
    stamps.add(1, gains, entries);
  }

  static Stamps declare(List<Coupling> couplings, SparsePattern.Builder pattern) {
    Stamps stamps = new Stamps(pattern, couplings.size());
    for (Coupling coupling : couplings) {
      stamps.declare(pattern, coupling.output(), coupling.input());
    }
    return stamps;
  }

  private void wire(Coupling coupling, int k) {
    Pair output = coupling.output();
    boolean shorted = output.plus() == output.minus();
    wiring[4 * k] = coupling.input().plus();
    wiring[4 * k + 1] = coupling.input().minus();
    wiring[4 * k + 2] = shorted ? Pair.NONE : output.plus();
    wiring[4 * k + 3] = shorted ? Pair.NONE : output.minus();
    gains[k] = coupling.gain();
  }

  /** Overwrites {@code out} with this part alone. */
  void evaluate(double[] x, Evaluation out) {
    out.clear();
    System.arraycopy(entries, 0, out.jacobian.values(), 0, entries.length);
    for (Drive drive : drives) {
      out.inject(drive.output().plus(), drive.output().minus(), drive.value());
    }
    for (int k = 0; k < gains.length; k++) {
      int plus = wiring[4 * k];
      int minus = wiring[4 * k + 1];
      double input = (plus == Pair.NONE ? 0 : x[plus]) - (minus == Pair.NONE ? 0 : x[minus]);
      out.inject(wiring[4 * k + 2], wiring[4 * k + 3], gains[k] * input);
    }
  }
}
