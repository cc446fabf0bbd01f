package org.quiescent.report.schematic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A net with its wire, as the directions in which wire leaves each point of the grid. */
record Wire(Net net, Map<Spot, Set<Direction>> ways) {
  /** The longest straight stretches. */
  List<Box> stretches() {
    List<Box> stretches = new ArrayList<>();
    for (Spot start : ways.keySet()) {
      for (Direction way : List.of(Direction.RIGHT, Direction.DOWN)) {
        if (leaves(start, way) && !leaves(start, way.opposite())) {
          Spot end = start;
          while (leaves(end, way)) {
            end = end.next(way);
          }
          stretches.add(Box.between(start, end));
        }
      }
    }
    return stretches;
  }

  private boolean leaves(Spot spot, Direction way) {
    return ways.getOrDefault(spot, Set.of()).contains(way);
  }

  /** Where three or more wires and leads meet. */
  List<Spot> junctions() {
    return ways.keySet().stream().filter(spot -> degree(spot) > 2).toList();
  }

  /** Where a wire or a lead ends in the open. */
  List<Spot> openEnds() {
    return ways.keySet().stream().filter(spot -> degree(spot) < 2).toList();
  }

  private long degree(Spot spot) {
    return ways.getOrDefault(spot, Set.of()).size()
        + net.pins().stream().filter(pin -> pin.at().equals(spot) && net.hasLead(pin)).count();
  }
}
