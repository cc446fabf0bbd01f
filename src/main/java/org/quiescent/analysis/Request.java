package org.quiescent.analysis;

import java.util.Optional;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;
import org.quiescent.system.Problem;
import org.quiescent.system.Start;
import org.quiescent.tracking.Follower;
import org.quiescent.tracking.Limits;

/** What a {@link Method} is asked to do. With no start, it begins at zero or at the hints. */
@Internal
public record Request(
    Problem problem,
    Optional<Start> start,
    Limits limits,
    Follower.Direction direction,
    Deadline deadline) {

  /** Asks for the first solution that the method meets. */
  public static Request firstSolution(Problem problem, Optional<Start> start, Deadline deadline) {
    return new Request(
        problem,
        start,
        Limits.WHOLE_PATH.withGoal(Limits.Goal.FIRST_SOLUTION),
        Follower.Direction.FORWARD,
        deadline);
  }

  Request from(Start other) {
    return new Request(problem, Optional.of(other), limits, direction, deadline);
  }

  Request within(Limits other) {
    return new Request(problem, start, other, direction, deadline);
  }
}
