package org.quiescent.homotopy;

import java.util.List;
import org.quiescent.expression.Tape;
import org.quiescent.support.Internal;

/**
 * The built-in homotopies. In the formulas, a is the start vector and A the {@link Leak} matrix.
 * Unless another source is named, they are as in Trajković, "Homotopy Methods for Computing DC
 * Operating Points". The values given for G and R hold up to 50 unknowns. Beyond that R falls with
 * the square of the size, and so does the Newton-fixed-point homotopy's G, down to 2 µS.
 */
public final class Homotopies {
  private static final Leak MILLISIEMENS = Leak.usual(1e-3, 1e-3);

  private Homotopies() {}

  /** H = (1 − λ)·(x − a) + λ·F(x). On modified nodal equations it often runs off to infinity. */
  public static Homotopy standard() {
    return new NamedHomotopy("standard", fixedPoint().leak(Leak.identity()));
  }

  /** H = (1 − λ)·A·(x − a) + λ·F(x), with G = 1 mS and R = 1 kΩ. */
  public static LeakyHomotopy fixedPoint() {
    return new LeakyHomotopy("fixed-point", MILLISIEMENS, FixedPoint::new);
  }

  /** H = F(x) − (1 − λ)·F(a). From a = 0 it turns up a circuit's sources. */
  public static Homotopy newtonHomotopy() {
    return new NamedHomotopy(
        "newton-homotopy", (problem, a) -> new NewtonEmbedding(problem.equations(), a));
  }

  /**
   * H = F(x) − (1 − λ)·F(a) + (1 − λ)·A·(x − a), with G = 0.1 mS and R = 1 kΩ. See Yamamura, Imai
   * and Inoue, "A Globally Convergent Algorithm Using the Newton-Fixed-Point Homotopy for Finding
   * DC Operating Points of Nonlinear Circuits".
   */
  public static LeakyHomotopy newtonFixedPoint() {
    return new LeakyHomotopy("newton-fixed-point", Leak.usual(1e-4, 2e-6), NewtonFixedPoint::new);
  }

  /** H = (1 − λ)·A·(x − a) + F(x), with the voltages across nonlinear elements multiplied by λ. */
  public static LeakyHomotopy variableStimulus() {
    return new LeakyHomotopy(
        "variable-stimulus",
        MILLISIEMENS,
        (system, anchor) -> new VariableStimulus(system, anchor, true));
  }

  /**
   * H = (1 − λ)·A·(x − a) + F(x), with the nonlinear terms themselves multiplied by λ: the reading
   * of the variable-stimulus homotopy in Kumar, "Homotopy using Matlab".
   */
  public static LeakyHomotopy variableStimulusTerms() {
    return new LeakyHomotopy(
        "variable-stimulus-terms",
        MILLISIEMENS,
        (system, anchor) -> new VariableStimulus(system, anchor, false));
  }

  /** H = (1 − λ)·A·(x − a) + F(λ·x). */
  public static LeakyHomotopy modifiedVariableStimulus() {
    return new LeakyHomotopy(
        "modified-variable-stimulus", MILLISIEMENS, ModifiedVariableStimulus::new);
  }

  /** H = (1 − λ)·A·(x − a) + F(x), with the bipolar transistors' gains α multiplied by λ. */
  public static LeakyHomotopy variableGain() {
    return new LeakyHomotopy("variable-gain", MILLISIEMENS, VariableGain::new);
  }

  /**
   * The variable-stimulus homotopy solves the circuit with zero gains, and the variable-gain
   * homotopy takes that solution as its a.
   */
  public static LeakyHomotopy hybrid() {
    return new LeakyHomotopy("hybrid", MILLISIEMENS, VariableGain::new, true);
  }

  /**
   * Your own homotopy, as one formula that is applied to every equation and differentiated exactly.
   * It may use {@code f} for F_i(x), {@code x} for x_i, {@code lambda}, {@code a} for a_i, {@code
   * fa} for F_i(a), and {@code g} for A_ii. The fixed-point homotopy is {@code "(1-lambda)*g*(x-a)
   * + lambda*f"}.
   */
  public static LeakyHomotopy formula(String name, String formula) {
    Tape tape = FormulaHomotopy.compile(formula);
    return new LeakyHomotopy(
        name, MILLISIEMENS, (system, anchor) -> new FormulaHomotopy(tape, system, anchor));
  }

  /**
   * H = G(x, λ2, …) − (1 − λ)·G(a, 0, …), where G is the problem with numbers scaled by further
   * parameters. Name those with {@link MultiparameterHomotopy#scaling}; with none it is Newton's
   * homotopy.
   */
  public static MultiparameterHomotopy multiparameter() {
    return new MultiparameterHomotopy(List.of());
  }

  /** H = F(x) with every independent source at λ times its value. It starts at x = 0. */
  public static Homotopy sourceRamp() {
    return new NamedHomotopy("source-ramp", (problem, a) -> new SourceRamp(problem.equations()));
  }

  /** H = F(x) + g·(x − a) at the nodes, where g falls by equal ratios from 0.1 S to nothing. */
  public static Homotopy gminRamp() {
    return gminRamp(0.1);
  }

  /** The same from another conductance, in siemens. */
  @Internal
  public static Homotopy gminRamp(double first) {
    return new NamedHomotopy(
        "gmin-ramp", (problem, a) -> new GminRamp(problem.equations(), a, first));
  }
}
