package org.quiescent.tracking;

import org.quiescent.support.Internal;

/** What a method spent. Factorizations include those of rejected steps and of the polish. */
@Internal
public record Work(int steps, int rejectedSteps, int factorizations) {
  /** Nothing. */
  public static final Work NONE = new Work(0, 0, 0);

  /** Factorizations outside any step. */
  public static Work factorizations(int count) {
    return new Work(0, 0, count);
  }

  /** The sum. */
  public Work plus(Work other) {
    return new Work(
        steps + other.steps,
        rejectedSteps + other.rejectedSteps,
        factorizations + other.factorizations);
  }
}
