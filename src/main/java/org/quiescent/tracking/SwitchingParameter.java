package org.quiescent.tracking;

/**
 * Takes whichever of x and λ changes fastest as the parameter of each step: it predicts, holds that
 * coordinate, and corrects the others by Newton's method. At a fold in λ an unknown has taken over.
 */
final class SwitchingParameter implements Tracker {
  private static final int ITERATIONS = 8;

  /** A held coordinate stays a good parameter only while the tangent turns little. */
  private static final StepControl CONTROL =
      new StepControl(0.25, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Where roots may lie, steps stay short, so that no pair of them is leapt over. */
  private static final double STRIDE = 0.3;

  @Override
  public Step step(Curve curve, Station from, double size) {
    double longest =
        curve.watchesLevel
            ? STRIDE * (1 + Math.abs(from.lambda() - 1)) / curve.metric.largest(from.tangent)
            : size;
    Prediction guess = Prediction.of(curve, from, Math.min(size, longest));
    int held = guess.lands ? curve.last : curve.metric.indexOfLargest(from.tangent);
    return curve
        .correct(guess.point, Constraint.fixed(guess.point, held), from.tangent, ITERATIONS)
        .map(
            to ->
                CONTROL.judge(
                    curve, from, guess, to, size, (curve.iterations - 1.0) / (1 + ITERATIONS)))
        .orElse(Step.retry(guess.size / 2));
  }

  @Override
  public String name() {
    return "switching parameter";
  }
}
