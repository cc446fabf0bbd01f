package org.quiescent.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quiescent.linear.Factorization;
import org.quiescent.linear.SparseMatrix;
import org.quiescent.linear.SparsePattern;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;
import org.quiescent.system.Unknown;

/**
 * The unknowns that the equations do not fix at a root, because the Jacobian is singular to working
 * precision. Each equation is disturbed by its own rounding error, ε·Σ_j |J_ij|·(|x_j| + a typical
 * value), and an unknown is loose if J⁻¹ turns that into a move as large as the unknown itself.
 *
 * @param loose the loose unknowns; none at a regular root
 * @param runaway whether one is so large that its summands drown an equation's error
 * @param factorizations the work that finding out took
 */
record Slack(List<Integer> loose, boolean runaway, int factorizations) {
  /** Beyond this size the test would cost a noticeable share of the solution. */
  static final int LARGEST = 3000;

  private static final double NOTABLE_MOVE = 0.05;
  private static final double FAR = 1e8;
  private static final double SHIFT = 1e-10;
  private static final int NAMED = 4;

  static Slack at(EquationSystem system, double[] x) {
    double[] sizes = new double[x.length];
    Arrays.setAll(sizes, i -> system.unknowns().get(i).kind().typical() + Math.abs(x[i]));
    Evaluation at = system.newEvaluation();
    system.evaluate(x, at);
    double[] weights = rowWeights(at.jacobian(), sizes);
    Factorization lu = Factorization.of(system.pattern());
    SplittableRandom random = new SplittableRandom(0);
    boolean singular = lu.factor(at.jacobian()) == Factorization.Rank.SINGULAR;
    if (singular) {
      // A slightly shifted matrix has factors, and they magnify the same directions.
      for (int i = 0; i < x.length; i++) {
        weights[i] = weights[i] == 0 ? 1 : weights[i];
        at.addToDiagonal(i, SHIFT * random.nextDouble(1, 2) * weights[i] / sizes[i]);
      }
      if (lu.factor(at.jacobian()) == Factorization.Rank.SINGULAR) {
        return new Slack(List.of(), false, lu.count());
      }
    }
    double[] move = new double[x.length];
    Arrays.setAll(move, i -> Math.ulp(1.0) * weights[i] * random.nextDouble(0.5, 1.5));
    lu.solve(move);
    Arrays.setAll(move, i -> Math.abs(move[i]) / sizes[i]);
    double largest = Arrays.stream(move).max().orElse(0);
    double least = singular || largest > NOTABLE_MOVE ? NOTABLE_MOVE * largest : NOTABLE_MOVE;
    List<Integer> loose =
        IntStream.range(0, x.length).filter(i -> move[i] > least).boxed().toList();
    boolean runaway =
        loose.stream()
            .anyMatch(
                i ->
                    system.unknowns().get(i).kind() == Unknown.Kind.VOLTAGE
                        && Math.abs(x[i]) > FAR);
    return new Slack(loose, runaway, lu.count());
  }

  private static double[] rowWeights(SparseMatrix jacobian, double[] sizes) {
    SparsePattern pattern = jacobian.pattern();
    double[] weights = new double[sizes.length];
    for (int j = 0; j < sizes.length; j++) {
      for (int k = pattern.columnStart(j); k < pattern.columnStart(j + 1); k++) {
        weights[pattern.rowAt(k)] += Math.abs(jacobian.values()[k]) * sizes[j];
      }
    }
    return weights;
  }

  /** The end of a sentence that begins with the point. */
  String warning(EquationSystem system) {
    return "is singular: the equations do not fix "
        + names(system)
        + " there, so it may be one of a continuum of points.";
  }

  /** Why a runaway is no point. */
  String refusal(EquationSystem system) {
    return "The equations are singular in "
        + names(system)
        + ", and balance only where rounding hides their error. Gains or resistances may cancel.";
  }

  private String names(EquationSystem system) {
    return loose.stream()
        .limit(NAMED)
        .map(i -> system.unknowns().get(i).name())
        .collect(Collectors.joining(", ", "", loose.size() > NAMED ? " and others" : ""));
  }
}
