package org.quiescent.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.quiescent.support.Deadline;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;
import org.quiescent.tracking.Ending;
import org.quiescent.tracking.Logbook;
import org.quiescent.tracking.Route;
import org.quiescent.tracking.Waypoint;
import org.quiescent.tracking.Work;

/** The route of a method that has no λ; its waypoints hold NaN there. */
final class Iterates {
  private final EquationSystem system;
  private final Deadline deadline;
  private final Logbook logbook;

  Iterates(Request request, double[] start) {
    system = request.problem().equations();
    deadline = request.deadline();
    logbook = new Logbook(system.size() + 1);
    add(start);
  }

  void add(double[] x) {
    logbook.add(Waypoint.Kind.STEP, position(x));
  }

  /** The finished route, whose root {@code polish} found; without one, {@code failure} says why. */
  Route end(Optional<double[]> root, Newton polish, String failure, Work work) {
    root.ifPresent(x -> logbook.add(Waypoint.Kind.SOLUTION, position(x)));
    Ending ending = Ending.NOT_CONVERGED;
    if (root.isPresent()) {
      ending = Ending.CONVERGED;
    } else if (deadline.reached()) {
      ending = deadline.interrupted() ? Ending.INTERRUPTED : Ending.BUDGET;
    }
    String detail = ending == Ending.NOT_CONVERGED ? failure : "";
    return new Route(
        system, system, logbook.waypoints(), ending, detail, work, root.map(x -> polish.factors()));
  }

  private static double[] position(double[] x) {
    double[] position = Arrays.copyOf(x, x.length + 1);
    position[x.length] = Double.NaN;
    return position;
  }
}
