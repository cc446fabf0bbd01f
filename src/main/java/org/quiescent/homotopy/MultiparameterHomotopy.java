package org.quiescent.homotopy;

import java.util.ArrayList;
import java.util.List;
import org.quiescent.InputException;
import org.quiescent.system.Problem;

/**
 * H = G(x, λ2, …, λk) − (1 − λ1)·G(a, 0, …, 0), where G is the problem with some of its numbers
 * scaled by λ2 to λk, and each of those follows λ1 along a {@link ParameterCurve}. A trace has λ1
 * as its λ, and the others as the unknowns {@code lambda2}, {@code lambda3} and so on. See
 * Vázquez-Leal, Castañeda Sheissa and Ravago Vernal, "Modified hypersphere method applied to
 * biparameter homotopy".
 */
public final class MultiparameterHomotopy implements Homotopy {
  /** A number of the problem that goes from {@code from} to its own value. */
  record Scaling(String parameter, double from, ParameterCurve curve) {}

  private final List<Scaling> scalings;

  MultiparameterHomotopy(List<Scaling> scalings) {
    this.scalings = List.copyOf(scalings);
  }

  /**
   * A copy with one more λ, which multiplies a number of the problem.
   *
   * @param parameter whatever the problem's {@code with} can change: a variable that is fixed in
   *     {@code Equations}, an element's value, or a model parameter such as {@code "QN.bf"}
   */
  public MultiparameterHomotopy scaling(String parameter, ParameterCurve curve) {
    return scaling(parameter, 0, curve);
  }

  /**
   * As {@link #scaling(String, ParameterCurve)}, for a number that cannot be zero: it goes from
   * {@code from} to its own value.
   */
  public MultiparameterHomotopy scaling(String parameter, double from, ParameterCurve curve) {
    if (scalings.stream().anyMatch(other -> other.parameter().equalsIgnoreCase(parameter))) {
      throw new InputException("The homotopy scales " + parameter + " already.");
    }
    List<Scaling> more = new ArrayList<>(scalings);
    more.add(new Scaling(parameter, from, curve));
    return new MultiparameterHomotopy(more);
  }

  @Override
  public Embedding embed(Problem problem, double[] a) {
    return new MultiparameterEmbedding(problem, scalings, a);
  }

  @Override
  public String name() {
    List<String> parts = scalings.stream().map(s -> s.parameter() + " " + s.curve()).toList();
    return "multiparameter" + (parts.isEmpty() ? "" : ", " + String.join(", ", parts));
  }

  @Override
  public String toString() {
    return name();
  }
}
