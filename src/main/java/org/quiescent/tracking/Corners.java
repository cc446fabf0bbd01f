package org.quiescent.tracking;

import java.util.Optional;

/**
 * Gets past a point at which no step is small enough: a kink of a piecewise model, or a crossing of
 * two branches in a symmetric circuit.
 */
final class Corners {
  private static final double[] HOPS = {1e-6, 1e-5, 1e-4, 1e-3};
  private static final double SLACK = 10;

  private Corners() {}

  static Optional<Step> pass(Curve curve, Station from) {
    for (double hop : HOPS) {
      double[] beyond = from.ahead(hop);
      Optional<Station> to =
          near(curve, beyond, from.tangent, hop)
              .filter(next -> next.orientation == from.orientation || isStraight(curve, from, next))
              .or(() -> turn(curve, from, beyond, hop));
      if (to.isPresent()) {
        return Optional.of(Step.accept(to.get(), SLACK * hop));
      }
    }
    return Optional.empty();
  }

  /** Where branches cross, the orientation flips on the one that goes straight through. */
  private static boolean isStraight(Curve curve, Station from, Station to) {
    return curve.metric.angle(from.tangent, to.tangent) < 0.1;
  }

  /** Past a kink the Jacobian of the other side gives the way on, and the orientation its sign. */
  private static Optional<Station> turn(Curve curve, Station from, double[] beyond, double hop) {
    return curve
        .stationAt(beyond, from.tangent)
        .map(side -> side.orientation == from.orientation ? side : side.reversed())
        .flatMap(side -> near(curve, side.ahead(3 * hop), side.tangent, hop))
        .filter(next -> next.orientation == from.orientation);
  }

  private static Optional<Station> near(Curve curve, double[] guess, double[] way, double hop) {
    return curve
        .correct(guess, way)
        .filter(next -> curve.metric.distance(next.position, guess) <= SLACK * hop);
  }
}
