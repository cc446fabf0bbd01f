package org.quiescent.homotopy;

import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;

/** H = F(x) − (1 − λ)·F(a). */
final class NewtonEmbedding implements Embedding {
  private final EquationSystem system;
  private final double[] a;
  private final double[] valueAtStart;

  NewtonEmbedding(EquationSystem system, double[] a) {
    this.system = system;
    this.a = a.clone();
    this.valueAtStart = system.value(a);
  }

  @Override
  public double[] start() {
    return a.clone();
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    system.evaluate(x, out);
    double[] value = out.value();
    for (int i = 0; i < value.length; i++) {
      value[i] -= (1 - lambda) * valueAtStart[i];
    }
    System.arraycopy(valueAtStart, 0, out.lambdaSlope(), 0, value.length);
  }
}
