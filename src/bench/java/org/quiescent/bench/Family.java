package org.quiescent.bench;

import org.quiescent.catalog.LargeCircuits;
import org.quiescent.circuit.Circuit;

/** The kinds of large circuit. Public for the code that JMH generates. */
public enum Family {
  AMPLIFIERS("amplifiers"),
  CMOS("CMOS"),
  MESH("mesh");

  /** The size at which the comparison with ngspice is made. */
  static final int USUAL_SIZE = 20_000;

  private final String label;

  Family(String label) {
    this.label = label;
  }

  Circuit circuit(int elements) {
    return switch (this) {
      case AMPLIFIERS -> LargeCircuits.amplifierTree(elements);
      case CMOS -> LargeCircuits.cmosTree(elements);
      case MESH -> LargeCircuits.diodeMesh(elements);
    };
  }

  /** The name with a size, as in "mesh 20,000". */
  String label(int elements) {
    return label + " " + Row.count(elements);
  }
}
