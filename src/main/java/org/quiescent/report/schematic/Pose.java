package org.quiescent.report.schematic;

/** How a symbol is turned: upside down, then left for right, then laid with its top to the left. */
record Pose(boolean flipped, boolean mirrored, boolean lying) {
  static final Pose UPRIGHT = new Pose(false, false, false);

  Pose flip() {
    return new Pose(!flipped, mirrored, lying);
  }

  Spot apply(Spot spot) {
    int x = mirrored ? -spot.x() : spot.x();
    int y = flipped ? -spot.y() : spot.y();
    return lying ? new Spot(y, x) : new Spot(x, y);
  }

  Direction apply(Direction way) {
    Direction turned = (way.isVertical() ? flipped : mirrored) ? way.opposite() : way;
    if (!lying) {
      return turned;
    }
    return turned.turned(turned.isVertical() ? 3 : 1);
  }

  Box apply(Box box) {
    return Box.between(
        apply(new Spot((int) box.left(), (int) box.top())),
        apply(new Spot((int) box.right(), (int) box.bottom())));
  }
}
