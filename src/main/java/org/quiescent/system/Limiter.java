package org.quiescent.system;

import org.quiescent.support.Internal;

/**
 * Restrains Newton's method on one term, as SPICE's junction limiting does. The term is linearized
 * at the restrained inputs, so the solutions stay as they are. Implementations hold no state. The
 * arrays hold the inputs of all terms, and those of this one begin at {@code first}.
 */
@Internal
public interface Limiter {
  /** Restrains nothing. */
  Limiter NONE =
      new Limiter() {
        @Override
        public void limit(double[] inputs, double[] previous, int first) {}
      };

  /** Moves {@code inputs} back towards those of the previous iteration, where they went too far. */
  void limit(double[] inputs, double[] previous, int first);

  /** Sets the inputs for a first iteration with no guess, such as a junction just turning on. */
  default void coldStart(double[] inputs, int first) {}
}
