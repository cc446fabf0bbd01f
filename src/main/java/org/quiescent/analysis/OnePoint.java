package org.quiescent.analysis;

import java.util.List;
import java.util.Optional;
import org.quiescent.linear.Factorization;
import org.quiescent.proof.Prover;
import org.quiescent.proof.Region;
import org.quiescent.proof.Verdict;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;
import org.quiescent.system.Problem;
import org.quiescent.system.Start;
import org.quiescent.tracking.Route;
import org.quiescent.tracking.Work;

/** One operating point, with a word on how it was found and on whether to trust it. */
@Internal
public final class OnePoint {
  private static final int BOXES = 300;
  private static final int FAILURES_TOLD = 4;

  private OnePoint() {}

  /** Solves by the given method alone, or else by the default solver. */
  public static Findings find(
      Problem problem, Optional<Method> method, Optional<Start> start, Deadline deadline) {
    Inquiry inquiry = new Inquiry(problem, deadline);
    Request request = Request.firstSolution(problem, start, deadline);
    Cascade.Outcome outcome =
        method.isPresent() ? Cascade.only(method.get(), request) : Cascade.solve(request);
    Route route = outcome.route();
    inquiry.spend(route.work());
    if (route.roots().isEmpty()) {
      Optional<double[]> bisected = method.isPresent() ? Optional.empty() : bisect(inquiry);
      if (bisected.isPresent()) {
        String how = "interval bisection, after Newton's method and the homotopies had failed";
        return assess(inquiry, how, bisected.get(), inquiry.factorsAt(bisected.get()));
      }
      inquiry.say("No operating point was found.");
      outcome.failures().stream().limit(FAILURES_TOLD).forEach(inquiry::say);
      return inquiry.conclude(List.of(), Optional.empty());
    }
    String after = outcome.failures().isEmpty() ? "" : ", after a first Newton run had failed";
    double[] x = route.roots().get(0);
    return assess(
        inquiry,
        outcome.method() + after,
        x,
        route.factors().orElseGet(() -> inquiry.factorsAt(x)));
  }

  /** The last resort for a small system, which may also show that there is nothing to find. */
  private static Optional<double[]> bisect(Inquiry inquiry) {
    Region region = Region.standard(inquiry.system);
    Verdict verdict = Prover.prove(inquiry.system, region, List.of(), inquiry.deadline, BOXES);
    if (verdict.complete() && verdict.roots().isEmpty()) {
      inquiry.say("Proved: there is no point with " + region.describe(inquiry.system) + ".");
    }
    Newton newton = new Newton(inquiry.system, inquiry.deadline);
    Optional<double[]> root =
        verdict.roots().stream().flatMap(x -> newton.polish(x).stream()).findFirst();
    inquiry.spend(Work.factorizations(newton.factorizations()));
    return root;
  }

  private static Findings assess(
      Inquiry inquiry, String method, double[] x, Factorization jacobian) {
    EquationSystem system = inquiry.system;
    Stability stability =
        new NaturalModes(system, NaturalModes.BRISK, inquiry.deadline)
            .label(x, jacobian.determinantSign());
    // A singular point has a natural frequency of zero, so any other label rules it out.
    boolean suspect =
        jacobian.determinantSign() == 0
            || (stability == Stability.UNKNOWN && system.size() <= Slack.LARGEST);
    Optional<Slack> slack =
        suspect
            ? Optional.of(inquiry.slackAt(x)).filter(found -> !found.loose().isEmpty())
            : Optional.empty();
    if (slack.isPresent() && slack.get().runaway()) {
      inquiry.say("No operating point was found.");
      inquiry.say(slack.get().refusal(system));
      return inquiry.conclude(List.of(), Optional.empty());
    }
    inquiry.say("Solved by " + method + ".");
    slack.ifPresent(found -> inquiry.say("This point " + found.warning(system)));
    GminCheck.warning(system, x, jacobian).ifPresent(text -> inquiry.say("This point " + text));
    if (stability == Stability.UNSTABLE) {
      inquiry.say(
          "This point is unstable: the real circuit will not stay at it. It may have others; ask for all.");
    } else if (stability == Stability.OSCILLATORY) {
      inquiry.say(
          "This point is unstable and oscillatory with the circuit's capacitors and 1 fF at each node. The devices' own capacitances are not counted.");
    }
    return inquiry.conclude(
        List.of(new OperatingPoint(inquiry.system, x, stability)), Optional.empty());
  }
}
