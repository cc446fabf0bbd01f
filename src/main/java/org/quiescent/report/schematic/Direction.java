package org.quiescent.report.schematic;

import java.util.List;

/** A way along the grid, on a page whose y grows downwards. */
enum Direction {
  RIGHT(0, 1, 0),
  DOWN(1, 0, 1),
  LEFT(2, -1, 0),
  UP(3, 0, -1);

  static final List<Direction> ALL = List.of(values());

  /** The quarter turns from the right. */
  final int index;

  final int dx;
  final int dy;

  Direction(int index, int dx, int dy) {
    this.index = index;
    this.dx = dx;
    this.dy = dy;
  }

  /** The direction after some quarter turns clockwise. */
  Direction turned(int quarters) {
    return ALL.get((index + quarters) % 4);
  }

  Direction opposite() {
    return turned(2);
  }

  boolean isVertical() {
    return dx == 0;
  }
}
