package org.quiescent.circuit;

import java.util.List;

/** One call of a builder that adds something. */
sealed interface Step permits Element, Step.Hint, Step.Note, Step.Instance {
  /** A suggested first voltage. */
  record Hint(String node, double volts) implements Step {}

  /** A message for every result. */
  record Note(String message) implements Step {}

  /** A use of a subcircuit. */
  record Instance(String name, Subcircuit definition, List<String> nodes) implements Step {}
}
