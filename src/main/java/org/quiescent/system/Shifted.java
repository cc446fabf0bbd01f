package org.quiescent.system;

import java.util.List;
import java.util.stream.IntStream;
import org.quiescent.expression.Expression;

/** A term's function and limiter with a constant added to each input. */
final class Shifted implements Nonlinearity, Limiter {
  final Nonlinearity function;
  final Limiter limiter;
  final double[] offsets;

  Shifted(Nonlinearity function, Limiter limiter, double[] offsets) {
    this.function = function;
    this.limiter = limiter;
    this.offsets = offsets;
  }

  @Override
  public void evaluate(Ports ports) {
    double[] given = ports.inputs.clone();
    shift(ports.inputs);
    function.evaluate(ports);
    System.arraycopy(given, 0, ports.inputs, 0, offsets.length);
  }

  @Override
  public boolean exactAt(Ports ports) {
    double[] given = ports.inputs.clone();
    shift(ports.inputs);
    boolean exact = function.exactAt(ports);
    System.arraycopy(given, 0, ports.inputs, 0, offsets.length);
    return exact;
  }

  @Override
  public List<Expression> formulas(List<Expression> inputs) {
    return function.formulas(
        IntStream.range(0, offsets.length).mapToObj(k -> inputs.get(k).plus(offsets[k])).toList());
  }

  @Override
  public Nonlinearity withoutGain() {
    return new Shifted(function.withoutGain(), limiter, offsets);
  }

  @Override
  public void limit(double[] inputs, double[] previous) {
    double[] moved = shift(inputs.clone());
    limiter.limit(moved, shift(previous.clone()));
    takeChanges(moved, inputs);
  }

  @Override
  public void coldStart(double[] inputs) {
    double[] moved = shift(inputs.clone());
    limiter.coldStart(moved);
    takeChanges(moved, inputs);
  }

  /** An input that was left alone keeps its last bit, or it would count as limited. */
  private void takeChanges(double[] moved, double[] inputs) {
    for (int k = 0; k < offsets.length; k++) {
      if (moved[k] != inputs[k] + offsets[k]) {
        inputs[k] = moved[k] - offsets[k];
      }
    }
  }

  private double[] shift(double[] inputs) {
    for (int k = 0; k < offsets.length; k++) {
      inputs[k] += offsets[k];
    }
    return inputs;
  }
}
