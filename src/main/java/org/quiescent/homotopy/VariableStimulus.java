package org.quiescent.homotopy;

import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;
import org.quiescent.system.NonlinearPart.Scale;

/**
 * H = (1 − λ)·A·(x − a) + F(x, λ), where each nonlinear term f(u) of F becomes f(λ·u) if {@code
 * scalesVoltages}, and λ·f(u) if not. Either way H is linear at λ = 0.
 */
record VariableStimulus(EquationSystem system, Anchor anchor, boolean scalesVoltages)
    implements Embedding {
  @Override
  public double[] start() {
    return anchor.a.clone();
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    Scale ramp = new Scale(lambda, 1);
    system.evaluateLinear(x, out);
    system
        .nonlinearPart()
        .add(x, scalesVoltages ? Scale.ONE : ramp, scalesVoltages ? ramp : Scale.ONE, out);
    anchor.addTo(out, x, lambda);
  }
}
