package org.quiescent.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /** More singular roots than this, all loose in the same unknowns, are taken as a continuum. */
  private static final int MOST_SINGULAR = 20;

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

  /** What the equations leave unfixed at a root. One that only gmin holds is not a runaway. */
  Slack slackAt(double[] x) {
    Slack slack = Slack.at(system, x);
    spend(Work.factorizations(slack.factorizations()));
    boolean leaks = slack.runaway() && GminCheck.warning(system, x, factorsAt(x)).isPresent();
    return leaks ? new Slack(List.of(), false, 0) : slack;
  }

  /** Drops runaways, keeps one of the many samples of a continuum, and warns of singular roots. */
  List<double[]> sift(List<double[]> roots) {
    if (system.size() > Slack.LARGEST) {
      return roots;
    }
    List<Slack> slacks = roots.stream().map(this::slackAt).toList();
    Map<List<Integer>, Integer> alike = new HashMap<>();
    slacks.forEach(slack -> alike.merge(slack.loose(), 1, Integer::sum));
    Set<List<Integer>> told = new HashSet<>();
    List<double[]> kept = new ArrayList<>();
    for (int k = 0; k < roots.size(); k++) {
      Slack slack = slacks.get(k);
      int count = alike.getOrDefault(slack.loose(), 0);
      if (slack.loose().isEmpty()) {
        kept.add(roots.get(k));
      } else if (slack.runaway()) {
        messages.remove(slack.refusal(system));
        say(slack.refusal(system));
      } else if (told.add(slack.loose()) || count <= MOST_SINGULAR) {
        kept.add(roots.get(k));
        String more = count > MOST_SINGULAR ? " It stands for " + count + " that were met." : "";
        say("Point " + kept.size() + " " + slack.warning(system) + more);
      }
    }
    return kept;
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
