package org.quiescent.report.schematic;

/** An upright rectangle, in pixels. With no width or no height it is a stretch of wire. */
record Box(double left, double top, double right, double bottom) {
  static Box at(Spot spot) {
    return between(spot, spot);
  }

  static Box between(Spot a, Spot b) {
    return new Box(
        Math.min(a.x(), b.x()),
        Math.min(a.y(), b.y()),
        Math.max(a.x(), b.x()),
        Math.max(a.y(), b.y()));
  }

  double width() {
    return right - left;
  }

  double height() {
    return bottom - top;
  }

  Box union(Box other) {
    return new Box(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  Box grown(double margin) {
    return new Box(left - margin, top - margin, right + margin, bottom + margin);
  }

  Box moved(Spot by) {
    return new Box(left + by.x(), top + by.y(), right + by.x(), bottom + by.y());
  }

  /** The clear space between two boxes: zero if they touch, negative if they overlap. */
  double gap(Box other) {
    return Math.max(
        Math.max(left - other.right, other.left - right),
        Math.max(top - other.bottom, other.top - bottom));
  }
}
