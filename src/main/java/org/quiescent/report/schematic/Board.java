package org.quiescent.report.schematic;

import java.util.List;
import org.quiescent.InputException;

/** The grid that wires run on: what blocks each point, and which net has each step of wire. */
final class Board {
  static final int FREE = 0;
  private static final int BLOCKED = -1;
  private static final int MARGIN = 4;
  private static final long MOST_POINTS = 1_000_000;

  private final int left;
  private final int top;
  private final int width;

  /** For each point: free, blocked, or the number of the net whose pin is there. */
  private final int[] holders;

  /** For each point and direction, the number of the net whose wire leaves that way. */
  private final int[] wires;

  private final boolean[] cramped;

  /** Nets are numbered from one, in the order of the list. */
  Board(List<Part> parts, List<Net> nets) {
    Box all = parts.stream().map(Part::extent).reduce(Box.at(Spot.ORIGIN), Box::union);
    left = Spot.steps(all.left()) - MARGIN - 1;
    top = Spot.steps(all.top()) - MARGIN - 1;
    width = Spot.steps(all.right()) + MARGIN + 1 - left;
    int height = Spot.steps(all.bottom()) + MARGIN + 1 - top;
    if ((long) width * height > MOST_POINTS) {
      throw new InputException(
          "The schematic would be "
              + Spot.STEP * width
              + " by "
              + Spot.STEP * height
              + " pixels, which is too large. Shorten the names or the layout.");
    }
    holders = new int[width * height];
    wires = new int[4 * holders.length];
    cramped = new boolean[holders.length];
    for (int point = 0; point < holders.length; point++) {
      boolean edge = point < width || point >= holders.length - width || (point + 1) % width < 2;
      holders[point] = edge ? BLOCKED : FREE;
    }
    parts.stream().filter(Part::isDrawn).forEach(this::block);
    for (int k = 0; k < nets.size(); k++) {
      for (Pin pin : nets.get(k).pins()) {
        holders[point(pin.at())] = k + 1;
      }
    }
  }

  private void block(Part part) {
    block(part.body(), 5, 12);
    part.pins().forEach(pin -> block(part.lead(pin), 0, 0));
    part.labels().forEach(label -> block(label.box(), 4, 7));
  }

  private void block(Box box, int clearance, int comfort) {
    Box near = box.grown(comfort);
    for (int y = Spot.steps(near.top()); Spot.STEP * y <= near.bottom(); y++) {
      for (int x = Spot.steps(near.left()); Spot.STEP * x <= near.right(); x++) {
        Spot spot = new Spot(Spot.STEP * x, Spot.STEP * y);
        cramped[point(spot)] = true;
        if (box.gap(Box.at(spot)) <= clearance) {
          holders[point(spot)] = BLOCKED;
        }
      }
    }
  }

  int points() {
    return holders.length;
  }

  int point(Spot spot) {
    return (spot.y() / Spot.STEP - top) * width + spot.x() / Spot.STEP - left;
  }

  Spot spot(int point) {
    return new Spot(Spot.STEP * (point % width + left), Spot.STEP * (point / width + top));
  }

  int next(int point, Direction way) {
    return point + way.dx + way.dy * width;
  }

  /** A number for each pair of a point and a direction. */
  static int state(int point, Direction way) {
    return 4 * point + 2 * (way.isVertical() ? 1 : 0) + (way.dx + way.dy > 0 ? 1 : 0);
  }

  int wire(int point, Direction way) {
    return wires[state(point, way)];
  }

  boolean isCramped(int point) {
    return cramped[point];
  }

  boolean isForeign(int point, Direction way, int net) {
    return wire(point, way) != FREE && wire(point, way) != net;
  }

  /** Whether a net may step from a point. It may meet another net only to cross it squarely. */
  boolean mayStep(int point, Direction way, int net) {
    int to = next(point, way);
    return (holders[to] == FREE || holders[to] == net)
        && wire(point, way) == FREE
        && !isForeign(to, way, net)
        && isForeign(to, way.turned(1), net) == isForeign(to, way.turned(3), net);
  }

  /** Gives all the steps of a wire to a net, or frees them. */
  void assign(Wire wire, int net) {
    wire.ways().forEach((spot, ways) -> ways.forEach(way -> wires[state(point(spot), way)] = net));
  }
}
