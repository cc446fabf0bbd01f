package org.quiescent.report.schematic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quiescent.report.schematic.Part.Role;

/**
 * Pins that one piece of wire joins. A node has several nets where labels join it by name.
 *
 * @param anchor the mark or rail that the wire must reach, if there is one
 */
record Net(String node, List<Pin> pins, @Nullable Part anchor) {
  /** Shares the pins out: each goes to the nearest anchor of its node. */
  static List<Net> of(List<Part> parts) {
    List<Net> nets = new ArrayList<>();
    parts.stream()
        .filter(Part::isAnchor)
        .forEach(
            part ->
                nets.add(new Net(part.pins().get(0).node(), new ArrayList<>(part.pins()), part)));
    List<Net> alone = new ArrayList<>();
    for (Part part : parts) {
      for (Pin pin : part.pins()) {
        if (part.role() == Role.LOOSE && !pin.isGround()) {
          alone.add(new Net(pin.node(), List.of(pin), null));
        } else if (part.role() == Role.WIRED && !part.isEarthed(pin)) {
          nearest(nets, pin).pins.add(pin);
        }
      }
    }
    nets.addAll(alone);
    return nets;
  }

  private static Net nearest(List<Net> nets, Pin pin) {
    Optional<Net> nearest =
        nets.stream()
            .filter(net -> net.node.equals(pin.node()))
            .min(Comparator.comparingDouble(net -> net.distance(pin.at())));
    if (nearest.isPresent()) {
      return nearest.get();
    }
    Net first = new Net(pin.node(), new ArrayList<>(), null);
    nets.add(first);
    return first;
  }

  private double distance(Spot spot) {
    Spot home = pins.get(0).at();
    return Math.abs(home.y() - spot.y()) + (isRail() ? 0.1 : 1) * Math.abs(home.x() - spot.x());
  }

  boolean isRail() {
    return anchor != null && anchor.role() == Role.RAIL;
  }

  /** Whether a pin is the end of a lead, and not a mere point. */
  boolean hasLead(Pin pin) {
    return anchor == null || anchor.isDrawn() || !pin.at().equals(anchor.at());
  }

  /** Half the way round its pins, a lower bound on the length of its wire. */
  double span() {
    Box all = pins.stream().map(pin -> Box.at(pin.at())).reduce(Box::union).orElseThrow();
    return all.width() + all.height();
  }
}
