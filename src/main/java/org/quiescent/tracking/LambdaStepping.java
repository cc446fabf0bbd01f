package org.quiescent.tracking;

/**
 * Raises λ, and solves for x by Newton's method from the previous x. The increment is halved on
 * failure and doubled, up to its first value, on success. At a fold there is no nearby x to find.
 */
record LambdaStepping(double increment) implements Tracker {
  private static final int ITERATIONS = 30;
  private static final double SMALLEST = 1e-6;

  @Override
  public Step step(Curve curve, Station from, double size) {
    double[] guess = from.position();
    double target = from.lambda() + Math.copySign(size, from.climb());
    // Looking a little further keeps rounding from leaving a sliver before λ = 1.
    double level = curve.levelBetween(from.lambda(), target + (target - from.lambda()) * 1e-6);
    guess[curve.last] = Double.isNaN(level) ? target : level;
    return curve
        .correctAtLambda(guess, false, ITERATIONS)
        .map(
            to -> Step.accept(from.climb() < 0 ? to.reversed() : to, Math.min(increment, 2 * size)))
        .orElseGet(
            () ->
                size / 2 >= SMALLEST
                    ? Step.retry(size / 2)
                    : Step.giveUp(
                        "Stepping in λ finds no point just ahead. If the path folds back here, only a tracker that follows arc length can go on."));
  }

  @Override
  public double firstStep() {
    return increment;
  }

  @Override
  public String name() {
    return "λ stepping";
  }
}
