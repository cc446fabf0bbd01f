package org.quiescent.circuit;

import java.util.List;
import org.quiescent.support.Deadline;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;
import org.quiescent.system.Unknown;

/** A circuit's point, found by Newton's method from a cold start. */
final class Solved {
  final EquationSystem system;
  final double[] x;
  final int iterations;

  Solved(Circuit circuit) {
    system = circuit.equations();
    Newton newton = new Newton(system, Deadline.none());
    x = newton.solve(new double[system.size()], true, Newton.ITERATIONS).orElseThrow();
    iterations = newton.iterations();
  }

  Solved(CircuitBuilder builder) {
    this(builder.build());
  }

  double get(String unknown) {
    return x[system.indexOf(unknown)];
  }

  List<String> shown() {
    return system.unknowns().stream().filter(Unknown::shown).map(Unknown::name).toList();
  }

  String notes() {
    return String.join(" ", system.notes());
  }
}
