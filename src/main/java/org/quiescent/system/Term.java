package org.quiescent.system;

import java.util.List;
import org.quiescent.support.Internal;

/**
 * A nonlinear summand: a function wired to unknowns and equations. Many terms may share one
 * function.
 *
 * @param label the element or equation that it comes from, for messages
 */
@Internal
public record Term(
    String label, Nonlinearity function, List<Pair> inputs, List<Pair> outputs, Limiter limiter) {
  /** Copies the lists. */
  public Term {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }
}
