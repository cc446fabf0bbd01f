package org.quiescent.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.quiescent.linear.Factorization;
import org.quiescent.proof.Prover;
import org.quiescent.proof.Region;
import org.quiescent.proof.Verdict;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;
import org.quiescent.support.Parallel;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;
import org.quiescent.system.Problem;
import org.quiescent.system.Roots;
import org.quiescent.system.Start;
import org.quiescent.tracking.Route;
import org.quiescent.tracking.Work;

/** One request for operating points, from assembly to the labelled list. Each is used once. */
@Internal
public final class Analyses {
  /** The time that a proof gets unless it is given another. */
  public static final Duration PROOF_TIME = Duration.ofSeconds(60);

  private static final double PROOF_SHARE = 0.9;
  private static final int GREATEST_EFFORT = 16;

  private final long began = System.nanoTime();
  private final Problem problem;
  private final EquationSystem system;
  private final Deadline deadline;
  private final List<String> messages = new ArrayList<>();
  private Work work = Work.NONE;

  private Analyses(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.system = problem.equations();
    this.deadline = deadline;
    messages.addAll(system.notes());
  }

  /** One point, by the given method alone, or else by the default solver. */
  public static Findings one(
      Problem problem, Optional<Method> method, Optional<Start> start, Deadline deadline) {
    return new Analyses(problem, deadline).one(method, start);
  }

  /** All the points that the search finds, with no proof. */
  public static Findings all(Problem problem, Optional<Start> start, Deadline deadline) {
    Analyses analysis = new Analyses(problem, deadline);
    List<double[]> roots = analysis.search(start, deadline);
    if (!roots.isEmpty()) {
      analysis.messages.add("The list comes from a search, and is not proved complete.");
    }
    return analysis.findings(roots, Optional.empty(), "search");
  }

  /** All points, with a proof that the region holds no other, or the reason why there is none. */
  public static Findings prove(
      Problem problem, Bounds bounds, Optional<Start> start, Deadline deadline) {
    return new Analyses(problem, deadline).prove(bounds, start);
  }

  /** The solutions on a route, labelled, in the order met. */
  public static Findings along(Route route, String method) {
    Analyses analysis = new Analyses(route.system(), Deadline.none());
    return analysis.conclude(analysis.labelled(route.roots()), Optional.empty(), method);
  }

  /** A list of just this point. */
  public static Findings of(OperatingPoint point) {
    return new Findings(
        point.system(), List.of(point), Optional.empty(), "", List.of(), Work.NONE, 0);
  }

  private Findings one(Optional<Method> method, Optional<Start> start) {
    Request request = Request.firstSolution(problem, start, deadline);
    Cascade.Outcome outcome =
        method.isPresent() ? Cascade.only(method.get(), request) : Cascade.solve(request);
    Route route = outcome.route();
    work = route.work();
    if (route.roots().isEmpty()) {
      messages.add("No operating point was found.");
      messages.addAll(outcome.failures().stream().distinct().toList());
      return conclude(List.of(), Optional.empty(), outcome.method());
    }
    messages.add(
        "Solved by "
            + outcome.method()
            + (outcome.failures().isEmpty() ? "." : ", after Newton's method had failed."));
    double[] x = route.roots().get(0);
    Factorization jacobian = route.factors().orElseGet(() -> factorsAt(x));
    GminCheck.warning(system, x, jacobian).ifPresent(text -> messages.add("This point " + text));
    Stability stability =
        new NaturalModes(system, NaturalModes.BRISK, deadline).label(x, jacobian.determinantSign());
    if (stability == Stability.UNSTABLE || stability == Stability.OSCILLATORY) {
      messages.add(
          "This point is %s: the real circuit will not stay at it. It may have other points; ask for all."
              .formatted(stability == Stability.UNSTABLE ? "unstable" : "oscillatory (unstable)"));
    }
    return conclude(
        List.of(new OperatingPoint(system, x, stability)), Optional.empty(), outcome.method());
  }

  /** Proves first, since that finds the points as well; the search runs only if the proof fails. */
  private Findings prove(Bounds bounds, Optional<Start> start) {
    Region region = bounds.region(system);
    Route first =
        Cascade.only(Methods.newton(), Request.firstSolution(problem, start, deadline)).route();
    work = first.work();
    Verdict verdict = Prover.prove(system, region, first.roots(), deadline.share(PROOF_SHARE));
    Newton newton = new Newton(system, Deadline.none());
    List<double[]> roots = new ArrayList<>();
    for (double[] centre : verdict.roots()) {
      // Newton's method can slip to the twin of a close pair, and then the proved centre is better.
      roots.add(
          newton.polish(centre).filter(x -> isNearest(centre, x, verdict.roots())).orElse(centre));
    }
    roots.sort(Roots.order(system));
    work = work.plus(new Work(0, 0, newton.factorizations()));
    String where = region.describe(system);
    if (!verdict.complete()) {
      addNew(roots, deadline.interrupted() ? first.roots() : search(start, deadline));
      messages.add(
          "The list is not proved complete: "
              + verdict.reason()
              + ". The region was "
              + where
              + ".");
      return findings(roots, Optional.empty(), "search");
    }
    messages.add(
        "Proved: there is no %s with %s.%s"
            .formatted(
                roots.isEmpty() ? "point" : "other point",
                where,
                region.isNoGainBound() ? " By the no-gain property, none lies outside." : ""));
    if (first.roots().stream()
        .anyMatch(x -> roots.stream().noneMatch(root -> Roots.same(system, root, x)))) {
      messages.add(
          "There is a point outside that region, which is not listed. A wider region will show it.");
    }
    return findings(roots, Optional.of(new Bounds.Range(region.low(), region.high())), "proof");
  }

  private static boolean isNearest(double[] centre, double[] x, List<double[]> centres) {
    double own = gap(centre, x);
    return centres.stream().allMatch(other -> gap(other, x) >= own);
  }

  private static double gap(double[] a, double[] b) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
    }
    return largest;
  }

  /** Searches, and again with more effort while the determinants' signs miss the known degree. */
  private List<double[]> search(Optional<Start> start, Deadline limit) {
    List<double[]> roots = new ArrayList<>();
    OptionalInt degree = Degree.known(system);
    for (int effort = 1; ; effort *= 4) {
      Search search = new Search(system, effort, limit);
      addNew(roots, search.run());
      work = work.plus(search.work());
      if (effort == 1 && (roots.isEmpty() || start.isPresent() || !system.hints().isEmpty())) {
        Cascade.Outcome outcome = Cascade.solve(Request.firstSolution(problem, start, limit));
        addNew(roots, outcome.route().roots());
        work = work.plus(outcome.route().work());
      }
      if (search.truncated()) {
        messages.add("There are more points than these " + roots.size() + ", which fill the list.");
        break;
      }
      if (limit.reached() || degree.isEmpty() || signSum(roots) == degree.getAsInt()) {
        break;
      }
      if (effort == GREATEST_EFFORT) {
        messages.add(
            "The signs of the Jacobian's determinants do not sum to the topological degree, so a point is missing or singular.");
        break;
      }
    }
    if (deadline.reached()) {
      messages.add(
          deadline.interrupted() ? "The search was interrupted." : "The search ran out of time.");
    }
    return roots;
  }

  private void addNew(List<double[]> roots, List<double[]> more) {
    List<double[]> known = List.copyOf(roots);
    more.stream()
        .filter(x -> known.stream().noneMatch(root -> Roots.same(system, root, x)))
        .forEach(roots::add);
    roots.sort(Roots.order(system));
  }

  private int signSum(List<double[]> roots) {
    Degree degree = new Degree(system);
    roots.forEach(degree::add);
    work = work.plus(new Work(0, 0, degree.factorizations()));
    return degree.sum();
  }

  private Findings findings(List<double[]> roots, Optional<Bounds.Range> proved, String method) {
    if (roots.isEmpty() && proved.isEmpty()) {
      messages.add("No operating point was found.");
    }
    return conclude(labelled(roots), proved, method);
  }

  private List<OperatingPoint> labelled(List<double[]> roots) {
    for (int k = 0; k < roots.size() && !system.leakage().isEmpty(); k++) {
      String subject = "Point " + (k + 1) + " ";
      GminCheck.warning(system, roots.get(k), factorsAt(roots.get(k)))
          .ifPresent(text -> messages.add(subject + text));
    }
    // The labels are worth having even when the search has used up its time.
    Deadline patience = deadline.reached() ? Deadline.after(Duration.ofSeconds(2)) : deadline;
    NaturalModes modes = new NaturalModes(system, NaturalModes.THOROUGH, patience);
    return Parallel.map(
        roots,
        x ->
            new OperatingPoint(system, x, patience.reached() ? Stability.UNKNOWN : modes.label(x)));
  }

  private Factorization factorsAt(double[] x) {
    work = work.plus(new Work(0, 0, 1));
    return GminCheck.factorsAt(system, x);
  }

  private Findings conclude(
      List<OperatingPoint> points, Optional<Bounds.Range> proved, String method) {
    double seconds = (System.nanoTime() - began) * 1e-9;
    return new Findings(system, points, proved, method, List.copyOf(messages), work, seconds);
  }
}
