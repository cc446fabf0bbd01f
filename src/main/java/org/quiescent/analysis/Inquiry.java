package org.quiescent.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quiescent.linear.Factorization;
import org.quiescent.support.Deadline;
import org.quiescent.support.Parallel;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;
import org.quiescent.system.Problem;
import org.quiescent.tracking.Work;

/** The running account of one request for points: its clock, its work and its messages. */
final class Inquiry {
  private static final Duration OVERTIME = Duration.ofMillis(500);

  final EquationSystem system;
  final Deadline deadline;
  private final long began = System.nanoTime();
  private final List<String> messages = new ArrayList<>();
  private Work work = Work.NONE;

  /** Starts the clock, and then assembles the equations. */
  Inquiry(Problem problem, Deadline deadline) {
    this.system = problem.equations();
    this.deadline = deadline;
    messages.addAll(system.notes());
  }

  void say(String message) {
    messages.add(message);
  }

  void spend(Work more) {
    work = work.plus(more);
  }

  Work spent() {
    return work;
  }

  Factorization factorsAt(double[] x) {
    Evaluation at = system.newEvaluation();
    system.evaluate(x, at);
    Factorization lu = Factorization.of(system.pattern());
    lu.factor(at.jacobian());
    spend(Work.factorizations(lu.count()));
    return lu;
  }

  /** Labels roots with their stability, and warns of any that exist only through gmin. */
  List<OperatingPoint> label(List<double[]> roots, double budget) {
    // The labels are worth a moment even when the search has used up its time.
    Deadline patience = deadline.reached() ? Deadline.after(OVERTIME) : deadline;
    for (int k = 0; k < roots.size() && !system.leakage().isEmpty() && !patience.reached(); k++) {
      String subject = "Point " + (k + 1) + " ";
      GminCheck.warning(system, roots.get(k), factorsAt(roots.get(k)))
          .ifPresent(text -> say(subject + text));
    }
    NaturalModes modes = new NaturalModes(system, budget, patience);
    return Parallel.map(
        roots,
        x ->
            new OperatingPoint(system, x, patience.reached() ? Stability.UNKNOWN : modes.label(x)));
  }

  Findings conclude(List<OperatingPoint> points, Optional<Bounds.Range> proved) {
    double seconds = (System.nanoTime() - began) * 1e-9;
    return new Findings(system, points, proved, List.copyOf(messages), work, seconds);
  }
}
