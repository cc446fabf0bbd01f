package org.quiescent.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.quiescent.homotopy.ParameterCurve;

/** A parameter curve as a chart. */
public final class ParameterCurveView {
  private static final int INTERVALS = 200;

  private ParameterCurveView() {}

  /** λ2 against λ1, with the three points that fix the curve. */
  public static XYChart chart(ParameterCurve curve) {
    double[] first =
        IntStream.rangeClosed(0, INTERVALS).mapToDouble(k -> (double) k / INTERVALS).toArray();
    double[] second = Arrays.stream(first).map(curve::at).toArray();
    double[] ends = {0, 1};
    return new Plot("Parameter curve " + curve, "λ1")
        .add("λ2 = λ1", "λ2", Plot.Style.GUIDE, Plot.colour(8), ends, ends)
        .add("M(λ1, λ2) = 0", "λ2", Plot.Style.LINE, Plot.colour(0), first, second)
        .add(
            "(0, 0), (A, B), (1, 1)",
            "λ2",
            Plot.Style.DOTS,
            Plot.colour(1),
            new double[] {0, curve.a(), 1},
            new double[] {0, curve.b(), 1})
        .chart();
  }
}
