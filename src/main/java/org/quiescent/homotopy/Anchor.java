package org.quiescent.homotopy;

import org.quiescent.system.Evaluation;

/** The summand (1 − λ)·A·(x − a), which ties x to the start vector until λ reaches 1. */
final class Anchor {
  final double[] diagonal;
  final double[] a;

  Anchor(double[] diagonal, double[] a) {
    this.diagonal = diagonal;
    this.a = a.clone();
  }

  void addTo(Evaluation out, double[] x, double lambda) {
    double[] value = out.value();
    double[] lambdaSlope = out.lambdaSlope();
    for (int i = 0; i < diagonal.length; i++) {
      double pull = diagonal[i] * (x[i] - a[i]);
      value[i] += (1 - lambda) * pull;
      lambdaSlope[i] -= pull;
      out.addToDiagonal(i, (1 - lambda) * diagonal[i]);
    }
  }
}
