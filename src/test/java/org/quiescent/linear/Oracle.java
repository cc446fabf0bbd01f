package org.quiescent.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Checks a solver against EJML's dense algebra. */
final class Oracle {
  private Oracle() {}

  /** Compares the solution and the determinant's sign, as far as the condition number allows. */
  static void assertAgrees(
      DMatrixRMaj a, double[] b, Consumer<double[]> solver, int sign, double backwardError) {
    double[] x = b.clone();
    solver.accept(x);
    DMatrixRMaj expected = new DMatrixRMaj(b.length, 1);
    CommonOps_DDRM.solve(a, new DMatrixRMaj(b), expected);
    double tolerance = backwardError * condition(a) * NormOps_DDRM.normF(expected);
    assertThat(distance(x, expected.data)).isLessThanOrEqualTo(tolerance);
    assertThat(sign).isEqualTo((int) Math.signum(CommonOps_DDRM.det(a)));
  }

  static boolean isWellConditioned(DMatrixRMaj a) {
    return condition(a) < 1e9;
  }

  private static double condition(DMatrixRMaj a) {
    DMatrixRMaj inverse = a.createLike();
    return CommonOps_DDRM.invert(a, inverse)
        ? NormOps_DDRM.normF(a) * NormOps_DDRM.normF(inverse)
        : Double.POSITIVE_INFINITY;
  }

  static double distance(double[] x, double[] y) {
    double[] gaps = new double[x.length];
    Arrays.setAll(gaps, i -> Math.abs(x[i] - y[i]));
    return Arrays.stream(gaps).max().orElse(0);
  }
}
