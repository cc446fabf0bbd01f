package org.quiescent.homotopy;

import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;

/** H = F(x) − (1 − λ)·F(a) + (1 − λ)·A·(x − a). */
record NewtonFixedPoint(NewtonEmbedding newton, Anchor anchor) implements Embedding {
  NewtonFixedPoint(EquationSystem system, Anchor anchor) {
    this(new NewtonEmbedding(system, anchor.a), anchor);
  }

  @Override
  public double[] start() {
    return newton.start();
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    newton.evaluate(x, lambda, out);
    anchor.addTo(out, x, lambda);
  }
}
