package org.quiescent.tracking;

import org.quiescent.support.Internal;

/**
 * A way to step along a curve. It keeps no state and knows no particular homotopy. The simplest one
 * predicts along the tangent and corrects across it:
 *
 * <pre>{@code
 * Tracker euler = (curve, from, size) ->
 *     curve.correct(from.ahead(size), from.tangent())
 *         .map(next -> Step.accept(next, 0.1))
 *         .orElse(Step.retry(size / 2));
 * }</pre>
 */
@FunctionalInterface
public interface Tracker {
  /** Tries one step of the given length. */
  Step step(Curve curve, Station from, double size);

  /** The length of the first step. */
  default double firstStep() {
    return 0.1;
  }

  /** The name that tables and legends show. */
  default String name() {
    return "custom tracker";
  }

  /** Whether lengths count a milliampere like a volt; if not, they are plain Euclidean. */
  @Internal
  default boolean scalesUnknowns() {
    return true;
  }
}
