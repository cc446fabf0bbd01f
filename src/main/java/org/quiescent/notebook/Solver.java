package org.quiescent.notebook;

import java.time.Duration;
import java.util.Optional;
import org.quiescent.InputException;
import org.quiescent.analysis.Analyses;
import org.quiescent.analysis.Method;
import org.quiescent.homotopy.Homotopy;
import org.quiescent.support.Deadline;
import org.quiescent.system.Problem;
import org.quiescent.system.Start;
import org.quiescent.tracking.Trackers;

/** A request for operating points. It needs no settings, and each setting gives a changed copy. */
public final class Solver {
  private final Problem problem;
  private Optional<Method> method = Optional.empty();
  private Optional<Start> start = Optional.empty();
  private Optional<Duration> timeout = Optional.empty();

  Solver(Problem problem) {
    this.problem = problem;
  }

  private Solver copy() {
    Solver copy = new Solver(problem);
    copy.method = method;
    copy.start = start;
    copy.timeout = timeout;
    return copy;
  }

  /** Makes {@link #one} use this method alone, with nothing to fall back on. */
  public Solver by(Method only) {
    Solver copy = copy();
    copy.method = Optional.of(only);
    return copy;
  }

  /** Makes {@link #one} use this homotopy alone, under the default tracker. */
  public Solver by(Homotopy only) {
    return by(Method.of(only, Trackers.augmentedJacobian()));
  }

  /** Starts from the given values. */
  public Solver from(Start values) {
    Solver copy = copy();
    copy.start = Optional.of(values);
    return copy;
  }

  /** Gives up after this long, and returns what was found. Only a proof has a default: a minute. */
  public Solver timeout(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InputException("A time-out must be positive, not " + limit + ".");
    }
    Solver copy = copy();
    copy.timeout = Optional.of(limit);
    return copy;
  }

  /** One point, as SPICE gives: by Newton's method, and by homotopies if that fails. */
  public Points one() {
    return new Points(Analyses.one(problem, method, start, deadline()));
  }

  /** Every point that a search finds, each with its stability. Only a proof is sure. */
  public Points all() {
    refuseMethod("all()");
    return new Points(Analyses.all(problem, start, deadline()));
  }

  private void refuseMethod(String call) {
    if (method.isPresent()) {
      throw new InputException(
          call
              + " combines methods of its own. For every solution on the path of "
              + method.get()
              + ", use trace(...).");
    }
  }

  private Deadline deadline() {
    return timeout.map(Deadline::after).orElseGet(Deadline::none);
  }

  @Override
  public String toString() {
    return "Ready to solve " + problem.name() + ". Go on with .one(), .all() or .prove().";
  }
}
