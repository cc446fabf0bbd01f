package org.quiescent.homotopy;

import org.quiescent.support.Deadline;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;
import org.quiescent.system.Newton;
import org.quiescent.system.NonlinearPart.Scale;

/**
 * H = (1 − λ)·A·(x − a) + F(x, λ·α). Transistor currents are affine in the gains α, so F(x, λ·α) =
 * (1 − λ)·F(x, 0) + λ·F(x, α). At λ = 0 only resistors and diodes remain, and Newton's method finds
 * their one solution.
 */
final class VariableGain implements Embedding {
  private final EquationSystem system;
  private final EquationSystem passive;
  private final Anchor anchor;
  private final double[] start;
  private final int startFactorizations;

  VariableGain(EquationSystem system, Anchor anchor) {
    this.system = system;
    this.passive = system.withoutGain();
    this.anchor = anchor;
    Newton newton = new Newton(passive, Deadline.none());
    Newton.Shunt shunt = new Newton.Shunt(anchor.diagonal, anchor.a);
    // With no iterations allowed, the first call only asks whether a is the solution already.
    start =
        newton
            .solveShunted(shunt, anchor.a, false, 0)
            .or(() -> newton.solveShunted(shunt, anchor.a, true, Newton.ITERATIONS))
            .orElse(anchor.a);
    startFactorizations = newton.factorizations();
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public int startFactorizations() {
    return startFactorizations;
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    system.evaluateLinear(x, out);
    passive.nonlinearPart().add(x, new Scale(1 - lambda, -1), Scale.ONE, out);
    system.nonlinearPart().add(x, new Scale(lambda, 1), Scale.ONE, out);
    anchor.addTo(out, x, lambda);
  }
}
