package org.quiescent.homotopy;

import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;

/** H = (1 − λ)·A·(x − a) + λ·F(x). */
record FixedPoint(EquationSystem system, Anchor anchor) implements Embedding {
  @Override
  public double[] start() {
    return anchor.a.clone();
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    system.evaluate(x, out);
    double[] value = out.value();
    for (int i = 0; i < value.length; i++) {
      out.lambdaSlope()[i] = value[i];
      value[i] *= lambda;
    }
    out.scaleJacobian(lambda);
    anchor.addTo(out, x, lambda);
  }
}
