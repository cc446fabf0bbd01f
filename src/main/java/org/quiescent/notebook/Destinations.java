package org.quiescent.notebook;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.report.PointText;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Problem;
import org.quiescent.system.Roots;

/**
 * The points at which runs on one problem may arrive, numbered as {@code solve(problem).all()}
 * numbers them. Any that the search misses come last.
 */
final class Destinations {
  private final EquationSystem system;
  private final List<OperatingPoint> points = new ArrayList<>();

  Destinations(Problem problem, List<Trial> trials) {
    system = problem.equations();
    new Solver(problem).all().forEach(points::add);
    trials.stream()
        .flatMap(trial -> trial.first().stream())
        .sorted(Comparator.comparing(OperatingPoint::vector, Roots.order(system)))
        .forEachOrdered(
            point -> {
              if (indexOf(point) < 0) {
                points.add(point);
              }
            });
  }

  List<OperatingPoint> points() {
    return points;
  }

  /** The index of the point that a trial met first, or −1 if it met none. */
  int of(Trial trial) {
    return trial.first().map(this::indexOf).orElse(-1);
  }

  String name(int index) {
    return PointText.isCircuit(system)
        ? "point " + (index + 1) + " (" + points.get(index).stability() + ")"
        : "solution " + (index + 1);
  }

  private int indexOf(OperatingPoint point) {
    return IntStream.range(0, points.size())
        .filter(k -> Roots.same(system, points.get(k).vector(), point.vector()))
        .findFirst()
        .orElse(-1);
  }
}
