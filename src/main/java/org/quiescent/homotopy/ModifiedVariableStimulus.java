package org.quiescent.homotopy;

import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;

/**
 * H = (1 − λ)·A·(x − a) + F(λ·x), with ∂H/∂x = (1 − λ)·A + λ·J(λ·x) and ∂H/∂λ = J(λ·x)·x − A·(x −
 * a). It starts at a − A⁻¹·F(0).
 */
record ModifiedVariableStimulus(EquationSystem system, Anchor anchor) implements Embedding {
  @Override
  public double[] start() {
    double[] x = system.value(new double[system.size()]);
    for (int i = 0; i < x.length; i++) {
      x[i] = anchor.a[i] - x[i] / anchor.diagonal[i];
    }
    return x;
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    double[] scaled = out.spare();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = lambda * x[i];
    }
    system.evaluate(scaled, out);
    out.jacobian().multiply(x, out.lambdaSlope());
    out.scaleJacobian(lambda);
    anchor.addTo(out, x, lambda);
  }
}
