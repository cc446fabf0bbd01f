package org.quiescent.tracking;

/**
 * Decides whether a corrected step stayed on its branch, and how long the next may be. A step is
 * refused if the curve's orientation flips, if the tangent turns too far, or if the corrector moves
 * too far; neighbouring branches have opposite orientations, so a hop to one shows at once. See
 * Allgower and Georg, "Numerical Continuation Methods: An Introduction", chapter 6.
 *
 * @param maxTurn the largest angle between consecutive tangents, in radians
 * @param maxStep the longest step
 * @param maxRise the most that λ should change in a step
 */
record StepControl(double maxTurn, double maxStep, double maxRise) {
  static final StepControl USUAL =
      new StepControl(0.8, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final double DRIFT_PER_TURN = 0.6;
  private static final double AIM = 0.6;
  private static final double MOST_GROWTH = 3;
  private static final double SMALLEST_DRIFT = 1e-9;
  private static final double LEVEL_ACCURACY = 0.5;
  private static final double LEVEL_RESOLUTION = 1e-13;

  /** Judges a step; {@code effort} is the corrector's work as a share of what it may spend. */
  Step judge(Curve curve, Station from, Prediction guess, Station to, double size, double effort) {
    Metric metric = curve.metric;
    double stride = metric.largest(Vectors.minus(guess.point, from.position));
    double drift = metric.largest(Vectors.minus(to.position, guess.point));
    double strain =
        Math.max(
            metric.angle(from.tangent, to.tangent) / maxTurn,
            drift / (DRIFT_PER_TURN * maxTurn * stride + SMALLEST_DRIFT));
    if (curve.seeksAllSolutions) {
      strain = Math.max(strain, surprise(from, guess, to));
    }
    if (to.orientation != from.orientation || hidesTwoFolds(from, to)) {
      return Step.retry(guess.size / 2);
    }
    if (!(strain <= 1)) {
      return Step.retry(guess.size * Math.max(0.25, AIM / Math.max(strain, 1)));
    }
    double growth =
        Math.min(curve.rejections > 0 ? 1 : MOST_GROWTH, AIM / Math.max(strain, effort));
    double next = guess.lands ? Math.max(guess.size * growth, size / 2) : guess.size * growth;
    return Step.accept(guess.settle(curve, to), next);
  }

  double longest(Station from) {
    return Math.min(maxStep, maxRise / Math.abs(from.climb()));
  }

  /**
   * How badly λ − 1 was predicted, relative to its own size. At a node of high impedance a path can
   * cross λ = 1 and back by a billionth, which no test of angle or distance would notice.
   */
  private static double surprise(Station from, Prediction guess, Station to) {
    double gap = Math.max(Math.abs(from.lambda() - 1), Math.abs(to.lambda() - 1));
    double miss = Math.abs(to.lambda() - guess.point[guess.point.length - 1]);
    return miss / (LEVEL_ACCURACY * gap + LEVEL_RESOLUTION);
  }

  /** λ went one way although it goes the other way at both ends. */
  private static boolean hidesTwoFolds(Station from, Station to) {
    double rise = to.lambda() - from.lambda();
    return Math.abs(rise) > SMALLEST_DRIFT && rise * from.climb() < 0 && rise * to.climb() < 0;
  }
}
