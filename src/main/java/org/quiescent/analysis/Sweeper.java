package org.quiescent.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.quiescent.InputException;
import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.Element;
import org.quiescent.circuit.ElementKind;
import org.quiescent.homotopy.ParameterRamp;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;
import org.quiescent.support.Parallel;
import org.quiescent.support.Progress;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;
import org.quiescent.system.Problem;
import org.quiescent.tracking.Follower;
import org.quiescent.tracking.Limits;
import org.quiescent.tracking.Route;
import org.quiescent.tracking.Tracker;
import org.quiescent.tracking.Trackers;
import org.quiescent.tracking.Waypoint;

/**
 * Sweeps a parameter by arc length. The search for all points runs at several values, and every
 * point that lies on no branch yet is followed in both directions, which finds closed branches too.
 */
@Internal
public final class Sweeper {
  private static final Tracker TRACKER = Trackers.careful(0.2, 2, 0.02);
  private static final int SEEDED_INTERVALS = 24;
  private static final int MOST_SEARCHED_UNKNOWNS = 80;
  private static final int MOST_BRANCHES = 1000;
  private static final double GEOMETRIC_BEYOND = 100;

  /** In ohms: what a resistance of zero is taken as. */
  private static final double SHORT = 1e-3;

  private final Problem problem;
  private final String parameter;
  private final double from;
  private final double to;
  private final Deadline deadline;
  private final Pruning pruning;
  private final List<List<SweepPoint>> branches = new ArrayList<>();
  private final List<SweepPoint> folds = new ArrayList<>();
  private final Set<String> messages = new LinkedHashSet<>();

  private Sweeper(Problem problem, String parameter, double from, double to, Deadline deadline) {
    this.problem = problem;
    this.parameter = parameter;
    this.from = from;
    this.to = to;
    this.deadline = deadline;
    pruning = new Pruning(problem.equations(), this::polish);
  }

  /** Sweeps a source, an element's value, a model parameter or {@code temp}. */
  public static SweepCurves sweep(
      Problem problem, String parameter, double from, double to, Deadline deadline) {
    if (!Double.isFinite(to - from) || from == to) {
      throw new InputException(
          "A sweep of "
              + parameter
              + " needs two different finite ends, not "
              + from
              + " and "
              + to
              + ".");
    }
    // An end of the range stands in for a value that the problem may not have, or that is
    // degenerate.
    Problem based = problem.with(parameter, from);
    double nominal = nominal(problem, parameter);
    Sweeper whole = new Sweeper(based, parameter, from, to, deadline);
    if (from * to > 0 || !whole.sweptKind().equals(Optional.of(ElementKind.RESISTOR))) {
      whole.explore(nominal);
      return whole.curves();
    }
    // A conductance has a pole at zero resistance, so each side of it is swept by itself.
    for (double end : new double[] {from, to}) {
      if (end != 0) {
        double nearZero = Math.copySign(Math.min(SHORT, Math.abs(end) / 1000), end);
        whole.absorb(end == from ? from : nearZero, end == from ? nearZero : to, nominal);
      }
    }
    whole.messages.add("The sweep stops just short of a resistance of zero.");
    return whole.curves();
  }

  private void absorb(double first, double last, double nominal) {
    Sweeper part = new Sweeper(problem.with(parameter, first), parameter, first, last, deadline);
    part.branches.addAll(branches);
    part.explore(nominal);
    branches.addAll(part.branches.subList(branches.size(), part.branches.size()));
    folds.addAll(part.folds);
    messages.addAll(part.messages);
  }

  private static double nominal(Problem problem, String parameter) {
    return problem instanceof Circuit circuit ? circuit.value(parameter) : Double.NaN;
  }

  private void explore(double nominal) {
    EquationSystem system = problem.equations();
    messages.addAll(system.notes());
    HeldSwitches.warning(problem).ifPresent(messages::add);
    List<Double> levels = levels(system, lambdaAt(nominal));
    Limits limits = new Limits(Limits.Goal.CURVE, 0, 1, Limits.USUAL_STEPS, levels);
    try (Progress progress = Progress.begin("Sweeping")) {
      for (int k = 0; k < levels.size() && !deadline.reached(); k++) {
        progress.report((double) k / levels.size());
        for (double[] seed : seeds(systemAt(levels.get(k)))) {
          if (!pruning.covers(levels.get(k), seed) && branches.size() < MOST_BRANCHES) {
            follow(system, seed, levels.get(k), limits);
          }
        }
      }
    }
    if (deadline.reached() || branches.size() == MOST_BRANCHES) {
      messages.add("The sweep was stopped early, so parts of it may be missing.");
    } else if (branches.isEmpty()) {
      messages.add(
          "No operating point was found at any of "
              + levels.size()
              + " values of "
              + parameter
              + ".");
    }
  }

  private SweepCurves curves() {
    folds.sort(Comparator.comparingDouble(SweepPoint::at));
    return new SweepCurves(
        problem.equations(),
        parameter,
        unit(),
        isGeometric() && from > 0,
        List.copyOf(branches),
        List.copyOf(folds),
        List.copyOf(messages));
  }

  /** The kind of the element whose value is swept, if it is an element's value. */
  private Optional<ElementKind> sweptKind() {
    return problem instanceof Circuit circuit
        ? circuit.elements().stream()
            .filter(element -> element.name().equalsIgnoreCase(parameter))
            .findFirst()
            .map(Element::kind)
        : Optional.empty();
  }

  private String unit() {
    boolean temperature = problem instanceof Circuit && parameter.equalsIgnoreCase("temp");
    return sweptKind()
        .map(
            kind ->
                switch (kind) {
                  case VOLTAGE_SOURCE -> "V";
                  case CURRENT_SOURCE -> "A";
                  case RESISTOR -> "Ω";
                  default -> "";
                })
        .orElse(temperature ? "°C" : "");
  }

  /** Both ends first, then the circuit's own value, then evenly spaced ones. */
  private List<Double> levels(EquationSystem system, double nominal) {
    Set<Double> levels = new LinkedHashSet<>(List.of(0.0, 1.0));
    if (nominal > 0 && nominal < 1) {
      levels.add(nominal);
    }
    int intervals = system.size() <= MOST_SEARCHED_UNKNOWNS ? SEEDED_INTERVALS : 2;
    // The offset keeps seeds off round values, where symmetric circuits have their branch points.
    IntStream.range(0, intervals).forEach(k -> levels.add((k + 0.4871) / intervals));
    return List.copyOf(levels);
  }

  private List<double[]> seeds(EquationSystem system) {
    if (system.size() <= 5 * MOST_SEARCHED_UNKNOWNS) {
      Inquiry inquiry = new Inquiry(system, deadline);
      List<double[]> roots = new Search(system, 1, deadline).run();
      List<double[]> isolated = inquiry.sift(roots);
      if (isolated.size() < roots.size()) {
        messages.add("At some values the points form a continuum, or the equations are singular.");
      }
      return isolated;
    }
    messages.add("The circuit is too large to search for separate branches.");
    return Cascade.solve(Request.firstSolution(system, Optional.empty(), deadline)).route().roots();
  }

  private void follow(EquationSystem system, double[] seed, double level, Limits limits) {
    ParameterRamp ramp = new ParameterRamp(problem, parameter, this::valueAt, seed);
    Route route =
        new Follower(TRACKER, limits, deadline)
            .follow(system, ramp, level, Follower.Direction.BOTH);
    Pruning.Piece piece = pruning.keep(route, level, seed);
    List<Waypoint> drawn = new ArrayList<>();
    for (Waypoint waypoint : piece.waypoints()) {
      boolean atSeed = waypoint.lambda() == level && level != 0 && level != 1;
      if ((waypoint.kind() != Waypoint.Kind.MARK && !atSeed)
          || piece.junctions().contains(waypoint)) {
        drawn.add(waypoint);
      }
    }
    if (piece.closed()) {
      closeAtFold(drawn);
    }
    List<SweepPoint> branch = new ArrayList<>();
    List<Optional<SweepPoint>> points = Parallel.map(drawn, this::point);
    for (int k = 0; k < drawn.size(); k++) {
      points.get(k).ifPresent(branch::add);
      boolean repeat = k > 0 && drawn.get(k).equals(drawn.get(0));
      if (drawn.get(k).kind() == Waypoint.Kind.FOLD && !repeat) {
        points.get(k).ifPresent(folds::add);
      }
    }
    if (branch.size() > piece.junctions().size()) {
      branches.add(List.copyOf(branch));
      noteLooseEnds(piece, branch);
    }
  }

  /** Makes a loop begin and end at a fold, where its stability changes anyway. */
  private static void closeAtFold(List<Waypoint> loop) {
    int first = 0;
    while (first < loop.size() && loop.get(first).kind() != Waypoint.Kind.FOLD) {
      first++;
    }
    if (first < loop.size()) {
      Collections.rotate(loop, -first);
      loop.add(loop.get(0));
    }
  }

  private void noteLooseEnds(Pruning.Piece piece, List<SweepPoint> branch) {
    for (SweepPoint end : List.of(branch.get(0), branch.get(branch.size() - 1))) {
      if (!piece.closed() && end.at() != from && end.at() != to) {
        boolean joins = piece.junctions().stream().anyMatch(at -> valueAt(at.lambda()) == end.at());
        String how =
            joins
                ? "Branch %d joins another near %s = %s."
                : "Branch %d ends at %s = %s, where the solution jumps, runs off or could not be followed.";
        messages.add(how.formatted(branches.size(), parameter, (float) end.at()));
      }
    }
  }

  private Optional<SweepPoint> point(Waypoint waypoint) {
    EquationSystem system = systemAt(waypoint.lambda());
    double[] x = Arrays.copyOf(waypoint.position(), system.size());
    double at = valueAt(waypoint.lambda());
    if (waypoint.kind() == Waypoint.Kind.FOLD) {
      // The Jacobian is singular here, so the tracker's bordered Newton steps were the polish.
      return Optional.of(new SweepPoint(at, new OperatingPoint(system, x, Stability.UNKNOWN)));
    }
    return new Newton(system, deadline)
        .polish(x)
        .map(root -> new SweepPoint(at, new OperatingPoint(system, root, stability(system, root))));
  }

  private Stability stability(EquationSystem system, double[] root) {
    return new NaturalModes(system, NaturalModes.BRISK, deadline).label(root);
  }

  private Optional<Waypoint> polish(Waypoint waypoint) {
    return new Newton(systemAt(waypoint.lambda()), deadline)
        .polish(waypoint.position())
        .map(
            root -> {
              double[] position = Arrays.copyOf(root, root.length + 1);
              position[root.length] = waypoint.lambda();
              return new Waypoint(waypoint.kind(), position);
            });
  }

  private EquationSystem systemAt(double lambda) {
    return problem.with(parameter, valueAt(lambda)).equations();
  }

  /** A range over several decades, as of a resistor, is swept by equal ratios. */
  private boolean isGeometric() {
    return from * to > 0 && Math.abs(Math.log(to / from)) > Math.log(GEOMETRIC_BEYOND);
  }

  private double valueAt(double lambda) {
    if (lambda == 1) {
      return to;
    }
    return isGeometric() ? from * Math.pow(to / from, lambda) : from + lambda * (to - from);
  }

  private double lambdaAt(double value) {
    return isGeometric()
        ? Math.log(value / from) / Math.log(to / from)
        : (value - from) / (to - from);
  }
}
