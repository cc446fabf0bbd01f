package org.quiescent.report.schematic;

import java.util.List;

/** A way along the grid, on a page whose y grows downwards. */
enum Direction {
  RIGHT(1, 0),
  DOWN(0, 1),
  LEFT(-1, 0),
  UP(0, -1);

  static final List<Direction> ALL = List.of(values());

  final int dx;
  final int dy;

  Direction(int dx, int dy) {
    this.dx = dx;
    this.dy = dy;
  }

  /** The direction after some quarter turns clockwise. */
  Direction turned(int quarters) {
    return ALL.get((ALL.indexOf(this) + quarters) % 4);
  }

  Direction opposite() {
    return turned(2);
  }

  boolean isVertical() {
    return dx == 0;
  }
}
