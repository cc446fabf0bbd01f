package org.quiescent.homotopy;

import java.util.List;
import org.quiescent.InputException;
import org.quiescent.expression.Expression;
import org.quiescent.expression.Tape;
import org.quiescent.support.Spelling;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;

/**
 * H_i = φ(F_i(x), x_i, λ, a_i, F_i(a), A_ii) for a user's formula φ. By the chain rule, row i of
 * ∂H/∂x is φ_f times row i of J, plus φ_x on the diagonal.
 */
final class FormulaHomotopy implements Embedding {
  private static final List<String> VARIABLES = List.of("f", "x", "lambda", "a", "fa", "g");

  private final Tape formula;
  private final EquationSystem system;
  private final Anchor anchor;
  private final double[] valueAtStart;

  FormulaHomotopy(Tape formula, EquationSystem system, Anchor anchor) {
    this.formula = formula;
    this.system = system;
    this.anchor = anchor;
    this.valueAtStart = system.value(anchor.a);
  }

  /** Reads φ, and checks that at λ = 1 it vanishes with f and only then. */
  static Tape compile(String text) {
    Expression formula = Expression.parse(text.replace("λ", "lambda"));
    for (String variable : formula.variables()) {
      if (!VARIABLES.contains(variable)) {
        throw Spelling.unknown("homotopy variable", variable, VARIABLES);
      }
    }
    Tape tape = Tape.of(List.of(formula), VARIABLES);
    if (Math.abs(atEnd(tape, 0)) > 1e-12 || atEnd(tape, 0.37) == 0) {
      throw new InputException(
          "At lambda = 1 a homotopy must be zero just where f is, but \"" + text + "\" is not.");
    }
    return tape;
  }

  private static double atEnd(Tape tape, double f) {
    double[] value = new double[1];
    double[] inputs = {f, 0.83, 1, 0.29, 0.61, 0.47};
    tape.evaluate(inputs, value, new double[inputs.length], new double[tape.scratchSize()]);
    return value[0];
  }

  @Override
  public double[] start() {
    return anchor.a.clone();
  }

  @Override
  public void evaluate(double[] x, double lambda, Evaluation out) {
    system.evaluate(x, out);
    double[] inputs = new double[VARIABLES.size()];
    double[] slopes = new double[VARIABLES.size()];
    double[] value = new double[1];
    double[] scratch = new double[formula.scratchSize()];
    double[] rowFactors = out.spare();
    double[] diagonal = new double[rowFactors.length];
    for (int i = 0; i < rowFactors.length; i++) {
      inputs[0] = out.value()[i];
      inputs[1] = x[i];
      inputs[2] = lambda;
      inputs[3] = anchor.a[i];
      inputs[4] = valueAtStart[i];
      inputs[5] = anchor.diagonal[i];
      formula.evaluate(inputs, value, slopes, scratch);
      out.value()[i] = value[0];
      rowFactors[i] = slopes[0];
      diagonal[i] = slopes[1];
      out.lambdaSlope()[i] = slopes[2];
    }
    double[] entries = out.jacobian().values();
    for (int k = 0; k < entries.length; k++) {
      entries[k] *= rowFactors[system.pattern().rowAt(k)];
    }
    for (int i = 0; i < diagonal.length; i++) {
      out.addToDiagonal(i, diagonal[i]);
    }
  }
}
