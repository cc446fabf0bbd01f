package org.quiescent.tracking;

/**
 * Decides whether a corrected step stayed on its branch, and how long the next may be. A step is
 * refused if the curve's orientation flips, if the tangent turns too far, or if the corrector moves
 * too far; neighbouring branches have opposite orientations, so a hop to one shows at once. See
 * Allgower and Georg, "Numerical Continuation Methods: An Introduction", chapter 6.
 *
 * @param maxTurn the largest angle between consecutive tangents, in radians
 * @param maxStep the longest step
 */
record StepControl(double maxTurn, double maxStep) {
  static final StepControl USUAL = new StepControl(0.8, Double.POSITIVE_INFINITY);

  private static final double DRIFT_PER_TURN = 0.6;
  private static final double AIM = 0.6;
  private static final double MOST_GROWTH = 3;
  private static final double SMALLEST_DRIFT = 1e-9;

  /** Judges a step; {@code effort} is the corrector's work as a share of what it may spend. */
  Step judge(Curve curve, Station from, Prediction guess, Station to, double size, double effort) {
    Metric metric = curve.metric;
    double stride = metric.largest(Vectors.minus(guess.point, from.position));
    double drift = metric.largest(Vectors.minus(to.position, guess.point));
    double strain =
        Math.max(
            metric.angle(from.tangent, to.tangent) / maxTurn,
            drift / (DRIFT_PER_TURN * maxTurn * stride + SMALLEST_DRIFT));
    if (to.orientation != from.orientation || hidesTwoFolds(from, to)) {
      return Step.retry(guess.size / 2);
    }
    if (!(strain <= 1)) {
      return Step.retry(guess.size * Math.max(0.25, AIM / Math.max(strain, 1)));
    }
    double growth =
        Math.min(curve.rejections > 0 ? 1 : MOST_GROWTH, AIM / Math.max(strain, effort));
    double next = guess.lands ? Math.max(guess.size * growth, size / 2) : guess.size * growth;
    return Step.accept(guess.settle(curve, to), Math.min(next, maxStep));
  }

  /** λ went one way although it goes the other way at both ends. */
  private static boolean hidesTwoFolds(Station from, Station to) {
    double rise = to.lambda() - from.lambda();
    return Math.abs(rise) > SMALLEST_DRIFT && rise * from.climb() < 0 && rise * to.climb() < 0;
  }
}
