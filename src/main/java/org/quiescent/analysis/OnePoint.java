package org.quiescent.analysis;

import java.util.List;
import java.util.Optional;
import org.quiescent.linear.Factorization;
import org.quiescent.support.Deadline;
import org.quiescent.support.Internal;
import org.quiescent.system.Problem;
import org.quiescent.system.Start;
import org.quiescent.tracking.Route;

/** One operating point, with a word on how it was found and on whether to trust it. */
@Internal
public final class OnePoint {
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
      inquiry.say("No operating point was found.");
      outcome.failures().stream().distinct().forEach(inquiry::say);
      return inquiry.conclude(List.of(), Optional.empty());
    }
    String after = outcome.failures().isEmpty() ? "" : ", after a first Newton run had failed";
    inquiry.say("Solved by " + outcome.method() + after + ".");
    double[] x = route.roots().get(0);
    Factorization jacobian = route.factors().orElseGet(() -> inquiry.factorsAt(x));
    GminCheck.warning(inquiry.system, x, jacobian)
        .ifPresent(text -> inquiry.say("This point " + text));
    Stability stability =
        new NaturalModes(inquiry.system, NaturalModes.BRISK, deadline)
            .label(x, jacobian.determinantSign());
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
