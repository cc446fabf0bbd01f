package org.quiescent.report.schematic;

/** A place on the page, in pixels. Pins and wires keep to multiples of {@link #STEP}. */
record Spot(int x, int y) {
  static final int STEP = 10;
  static final Spot ORIGIN = new Spot(0, 0);

  Spot plus(Spot other) {
    return new Spot(x + other.x, y + other.y);
  }

  Spot next(Direction way) {
    return new Spot(x + STEP * way.dx, y + STEP * way.dy);
  }

  /** The length of the shortest wire to another spot. */
  int distance(Spot other) {
    return Math.abs(x - other.x) + Math.abs(y - other.y);
  }

  /** The number of whole steps that covers a length. */
  static int steps(double length) {
    return (int) Math.ceil(length / STEP);
  }
}
