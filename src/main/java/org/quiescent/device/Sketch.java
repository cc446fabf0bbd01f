package org.quiescent.device;

import java.util.ArrayList;
import java.util.List;
import org.quiescent.InputException;
import org.quiescent.system.Nonlinearity;
import org.quiescent.system.Pair;

/** Collects an {@link Equivalent}. A model draws its n-type form; p-type reverses every pair. */
final class Sketch {
  private final int terminals;
  private final boolean reversed;
  private final List<String> innerNodes = new ArrayList<>();
  private final List<Equivalent.Conductance> resistors = new ArrayList<>();
  private final List<Equivalent.Conductance> leaks = new ArrayList<>();
  private final List<Equivalent.Part> parts = new ArrayList<>();

  Sketch(int terminals, boolean reversed) {
    this.terminals = terminals;
    this.reversed = reversed;
  }

  Pair pair(int plus, int minus) {
    return reversed ? new Pair(minus, plus) : new Pair(plus, minus);
  }

  int innerNode(String name) {
    innerNodes.add(name);
    return terminals + innerNodes.size() - 1;
  }

  /** The node behind a terminal's series resistance; the terminal itself if there is none. */
  int behind(int terminal, String name, double resistance) {
    if (resistance == 0) {
      return terminal;
    }
    if (!(resistance > 0 && Double.isFinite(1 / resistance))) {
      throw new InputException(
          "Its " + name + " resistance comes to " + resistance + " Ω at this temperature.");
    }
    int inner = innerNode(name);
    resistors.add(new Equivalent.Conductance(new Pair(terminal, inner), 1 / resistance));
    return inner;
  }

  void leak(Pair across, double gmin) {
    leaks.add(new Equivalent.Conductance(across, gmin));
  }

  void add(Nonlinearity function, List<Pair> inputs, List<Pair> outputs, Onset... onsets) {
    parts.add(new Equivalent.Part(function, inputs, outputs, List.of(onsets)));
  }

  /** Adds a junction that is reverse biased in ordinary use, with its gmin. */
  void isolation(Junction junction, Pair across, double gmin) {
    leak(across, gmin);
    if (junction.saturation() > 0) {
      add(junction, List.of(across), List.of(across), junction.knee(false));
    }
  }

  Equivalent finish(boolean noGain) {
    return new Equivalent(
        terminals,
        List.copyOf(innerNodes),
        List.copyOf(resistors),
        List.copyOf(leaks),
        List.copyOf(parts),
        noGain);
  }
}
