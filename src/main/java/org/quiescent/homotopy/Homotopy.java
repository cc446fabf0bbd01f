package org.quiescent.homotopy;

import java.util.Optional;
import org.quiescent.support.Internal;
import org.quiescent.system.Problem;

/**
 * A recipe that embeds a problem F(x) = 0 in a family H(x, λ) = 0 with H(x, 1) = F(x). Write your
 * own as a formula with {@link Homotopies#formula}, or implement {@link #embed}.
 */
@FunctionalInterface
public interface Homotopy {
  /** Applies the recipe to a problem, with the start vector {@code a}. */
  Embedding embed(Problem problem, double[] a);

  /** The name that tables and legends show. */
  default String name() {
    return "custom homotopy";
  }

  /** An easier problem to trace first; its solution then serves as {@code a}. */
  @Internal
  default Optional<Prelude> prelude(Problem problem) {
    return Optional.empty();
  }

  /** A problem and the homotopy that solves it. */
  @Internal
  record Prelude(Problem problem, Homotopy homotopy) {}
}
