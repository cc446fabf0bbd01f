package org.quiescent.report.schematic;

import java.util.List;
import java.util.stream.Stream;

/**
 * A symbol that stands upright around the origin.
 *
 * @param lines SVG path data to stroke, with the leads
 * @param solid SVG path data to fill
 * @param signs marks that stay level however the symbol is turned
 * @param body what it covers, without the leads
 */
record Symbol(String lines, String solid, List<Sign> signs, Box body, List<Pin> pins, Habit habit) {
  /** A plus or a minus. */
  record Sign(boolean plus, Spot at) {}

  /** How a symbol is turned and labelled. */
  enum Habit {
    /** Either end may be on top, whichever makes the wires shorter. */
    REVERSIBLE,
    /** It has a usual way up. */
    STANDING,
    /** It has a usual way up, and its label goes above it. */
    WIDE
  }

  /** The same symbol with one more lead. */
  Symbol with(String lead, Pin pin) {
    return new Symbol(
        lines + lead,
        solid,
        signs,
        body,
        Stream.concat(pins.stream(), Stream.of(pin)).toList(),
        habit);
  }
}
