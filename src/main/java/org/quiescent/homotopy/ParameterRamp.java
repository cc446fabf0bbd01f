package org.quiescent.homotopy;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quiescent.InputException;
import org.quiescent.support.Internal;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;
import org.quiescent.system.Problem;

/**
 * H(x, λ) = F(x; p(λ)) for a parameter p of the problem itself. The problem is assembled anew for
 * each λ, so any parameter works. ∂H/∂λ is a central difference, one-sided at the edge of the
 * parameter's domain; it steers the tracker, and does not affect the points on the path.
 */
@Internal
public final class ParameterRamp implements Embedding {
  private static final double DIFFERENCE = 1e-5;

  private final Problem problem;
  private final String parameter;
  private final DoubleUnaryOperator valueAt;
  private final EquationSystem shape;
  private final double[] a;

  /** Ramps a parameter along {@code valueAt}(λ), from near {@code a}. */
  public ParameterRamp(Problem problem, String parameter, DoubleUnaryOperator valueAt, double[] a) {
    this.problem = problem;
    this.parameter = parameter;
    this.valueAt = valueAt;
    this.shape = problem.equations();
    this.a = a.clone();
    for (int end = 0; end <= 1; end++) {
      double value = valueAt.applyAsDouble(end);
      if (!fits(problem.with(parameter, value).equations())) {
        throw new InputException(
            "At %s = %s the equations of %s have other unknowns or connections. Stop short of that value."
                .formatted(parameter, value, problem.name()));
      }
    }
  }

  @Override
  public double[] start() {
    return a.clone();
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    Optional<EquationSystem> here = at(lambda);
    Optional<EquationSystem> above = at(lambda + DIFFERENCE);
    Optional<EquationSystem> below = at(lambda - DIFFERENCE);
    if (here.isEmpty() || (above.isEmpty() && below.isEmpty())) {
      Arrays.fill(out.value(), Double.NaN);
      return;
    }
    double span = (above.isPresent() && below.isPresent() ? 2 : 1) * DIFFERENCE;
    double[] slope = out.spare();
    above.orElse(here.get()).evaluate(x, out);
    System.arraycopy(out.value(), 0, slope, 0, slope.length);
    below.orElse(here.get()).evaluate(x, out);
    for (int i = 0; i < slope.length; i++) {
      slope[i] -= out.value()[i];
    }
    here.get().evaluate(x, out);
    for (int i = 0; i < slope.length; i++) {
      out.lambdaSlope()[i] = slope[i] / span;
    }
  }

  private Optional<EquationSystem> at(double lambda) {
    try {
      return Optional.of(problem.with(parameter, valueAt.applyAsDouble(lambda)).equations())
          .filter(this::fits);
    } catch (InputException outsideTheDomain) {
      return Optional.empty();
    }
  }

  private boolean fits(EquationSystem system) {
    return system.sameShapeAs(shape);
  }
}
