package org.quiescent.report.schematic;

import org.quiescent.support.Spelling;

/** The tip of a lead, which points away from its symbol. The node's name is in lower case. */
record Pin(String node, Spot at, Direction out) {
  static final String GROUND = "0";

  /** The one spelling of a node's name. */
  static String key(String node) {
    String folded = Spelling.fold(node);
    return folded.equals("gnd") ? GROUND : folded;
  }

  boolean isGround() {
    return node.equals(GROUND);
  }
}
