package org.quiescent.tracking;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.quiescent.InputException;
import org.quiescent.homotopy.Embedding;
import org.quiescent.homotopy.Homotopy;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Problem;

/** Follows the path of any homotopy with any tracker, within limits. */
@Internal
public record Follower(Tracker tracker, Limits limits, Deadline deadline) {
  /** Which way to leave the start. */
  public enum Direction {
    /** Towards greater λ. */
    FORWARD,
    /** That, and then towards smaller λ, unless the path is a loop. */
    BOTH
  }

  /** Follows a homotopy from λ = 0. */
  public Route follow(Problem problem, Homotopy homotopy, double[] a, Direction direction) {
    Work earlier = Work.NONE;
    double[] start = a;
    Optional<Homotopy.Prelude> prelude = homotopy.prelude(problem);
    if (prelude.isPresent()) {
      Route first =
          new Follower(tracker, limits.withGoal(Limits.Goal.FIRST_SOLUTION), deadline)
              .follow(prelude.get().problem(), prelude.get().homotopy(), a, Direction.FORWARD);
      if (first.roots().isEmpty()) {
        return first;
      }
      start = first.roots().get(0);
      earlier = first.work();
    }
    Embedding embedding = homotopy.embed(problem, start.clone());
    Work preparation = Work.factorizations(embedding.startFactorizations());
    return follow(problem.equations(), embedding, 0, direction).after(earlier.plus(preparation));
  }

  /** Follows an embedding whose start lies at the given λ. */
  public Route follow(
      EquationSystem system, Embedding embedding, double lambda, Direction direction) {
    EquationSystem space = embedding.space().orElse(system);
    double[] x = embedding.start();
    if (x.length != space.size()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The homotopy's start has %d values, but there are %d unknowns.",
              x.length,
              space.size()));
    }
    double[] start = Arrays.copyOf(x, x.length + 1);
    start[x.length] = lambda;
    Route forward = new Journey(this, system, space, embedding).run(start, false);
    boolean complete =
        switch (forward.ending()) {
          case CLOSED_LOOP, NO_START, SOLVED, INTERRUPTED -> true;
          default -> direction == Direction.FORWARD;
        };
    return complete
        ? forward
        : forward.joinedTo(new Journey(this, system, space, embedding).run(start, true));
  }
}
