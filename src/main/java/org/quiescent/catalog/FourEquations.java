package org.quiescent.catalog;

import org.quiescent.system.Equations;

/** The test system of the hypersphere paper, in which {@code lambda2} scales five of the terms. */
final class FourEquations {
  private FourEquations() {}

  /** The system, with the given coefficient for the first junction in the last equation. */
  static Equations with(String title, double coefficient) {
    return Equations.of(
            junctions("6.103168*J1*lambda2 + 4.36634*v2 + 2.863168*J2 = 12"),
            junctions("5.4*v1 + 3.58*J1*lambda2 + 6.62*J2 + v3 + 0.7*J3 + 0.5*J4 = 22"),
            junctions("6.103168*J3 + 2.863168*J4*lambda2 + 4.36634*v4 = 12"),
            junctions(
                "v1 + "
                    + coefficient
                    + "*J1*lambda2 + 0.5*J2 + 5.4*v3 + 3.58*J3 + 6.62*J4*lambda2 = 20"))
        .with("lambda2", 1)
        .named(title);
  }

  private static String junctions(String equation) {
    return equation.replaceAll("J(\\d)", "1e-6*(exp(40*v$1) - 1)");
  }
}
