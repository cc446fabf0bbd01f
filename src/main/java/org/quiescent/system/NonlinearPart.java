package org.quiescent.system;

import java.util.List;
import org.quiescent.linear.SparsePattern;
import org.quiescent.support.Internal;

/** The nonlinear summands of a system, laid out flat for evaluation. */
@Internal
public final class NonlinearPart {
  private final Nonlinearity[] functions;
  private final Limiter[] limiters;

  /** Per term: its first input, first output and first Jacobian slot; then the three totals. */
  private final int[] starts;

  private final int[] inputs;
  private final int[] outputs;

  /** The constant in each input; empty if no term is {@link Shifted}. */
  private final double[] offsets;

  private final int[] slots;
  private final int mostInputs;
  private final int mostOutputs;

  NonlinearPart(List<Term> terms, SparsePattern pattern) {
    functions = new Nonlinearity[terms.size()];
    limiters = new Limiter[terms.size()];
    starts = new int[3 * terms.size() + 3];
    boolean shifts = false;
    int widest = 0;
    int tallest = 0;
    for (int t = 0; t < functions.length; t++) {
      Term term = terms.get(t);
      functions[t] = term.function();
      limiters[t] = term.limiter();
      shifts |= functions[t] instanceof Shifted;
      int in = term.inputs().size();
      int out = term.outputs().size();
      starts[3 * t + 3] = starts[3 * t] + in;
      starts[3 * t + 4] = starts[3 * t + 1] + out;
      starts[3 * t + 5] = starts[3 * t + 2] + Stamps.SIZE * in * out;
      widest = Math.max(widest, in);
      tallest = Math.max(tallest, out);
    }
    mostInputs = widest;
    mostOutputs = tallest;
    inputs = new int[2 * starts[starts.length - 3]];
    outputs = new int[2 * starts[starts.length - 2]];
    slots = new int[starts[starts.length - 1]];

    offsets = new double[shifts ? inputs.length / 2 : 0];
    for (int t = 0; t < functions.length; t++) {
      wire(terms.get(t), t, pattern);
      // Unwrapped, so that a scale applies to the whole voltage across a device.
      if (functions[t] instanceof Shifted shifted) {
        functions[t] = shifted.function;
        limiters[t] = shifted.limiter;
        System.arraycopy(shifted.offsets, 0, offsets, starts[3 * t], shifted.offsets.length);
      }
    }
  }

  private void wire(Term term, int t, SparsePattern pattern) {
    List<Pair> in = term.inputs();
    List<Pair> out = term.outputs();
    for (int j = 0; j < in.size(); j++) {
      inputs[2 * (starts[3 * t] + j)] = in.get(j).plus();
      inputs[2 * (starts[3 * t] + j) + 1] = in.get(j).minus();
    }
    int slot = starts[3 * t + 2];
    for (int k = 0; k < out.size(); k++) {
      Pair output = out.get(k);
      boolean shorted = output.plus() == output.minus();
      outputs[2 * (starts[3 * t + 1] + k)] = shorted ? Pair.NONE : output.plus();
      outputs[2 * (starts[3 * t + 1] + k) + 1] = shorted ? Pair.NONE : output.minus();
      for (int j = 0; j < in.size(); j++, slot += Stamps.SIZE) {
        Stamps.locate(pattern, output, in.get(j), slots, slot);
      }
    }
  }

  /** The number of inputs of all terms together. */
  int inputCount() {
    return inputs.length / 2;
  }

  boolean fitsIn(NonlinearPart other) {
    return mostInputs <= other.mostInputs
        && mostOutputs <= other.mostOutputs
        && inputCount() <= other.inputCount();
  }

  Ports newPorts() {
    return new Ports(mostInputs, mostOutputs);
  }

  /** A factor and its derivative with respect to λ. */
  public record Scale(double value, double rate) {
    /** A constant factor of one. */
    public static final Scale ONE = new Scale(1, 0);
  }

  /**
   * Adds w·f(s·u) to {@code out} for every term f with inputs u, where the weight w and the scale s
   * may depend on λ.
   */
  public void add(double[] x, Scale weight, Scale scale, Evaluation out) {
    Ports ports = out.ports;
    Limiting limiting = out.limiting;
    boolean varies = weight.rate() != 0 || scale.rate() != 0;
    for (int t = 0; t < functions.length; t++) {
      int count = read(t, x, scale.value(), ports);
      boolean restrained =
          limiting != null && limiting.restrain(limiters[t], starts[3 * t], count, ports.inputs);
      functions[t].evaluate(ports);
      if (restrained) {
        extrapolate(t, x, scale.value(), ports);
      }
      stamp(t, weight.value(), weight.value() * scale.value(), out);
      if (varies) {
        addLambdaSlope(t, x, weight.rate(), weight.value() * scale.rate(), out);
      }
    }
  }

  /** Turns f(û), at restrained inputs û, into the tangent model f(û) + f′(û)(u − û). */
  private void extrapolate(int t, double[] x, double scale, Ports ports) {
    for (int j = 0, input = starts[3 * t]; input < starts[3 * t + 3]; j++, input++) {
      double gap = scale * input(input, x) - ports.inputs[j];
      for (int k = 0; k < starts[3 * t + 4] - starts[3 * t + 1]; k++) {
        ports.outputs[k] += ports.slope(k, j) * gap;
      }
    }
  }

  private void addLambdaSlope(
      int t, double[] x, double valueFactor, double slopeFactor, Evaluation out) {
    for (int k = 0, output = starts[3 * t + 1]; output < starts[3 * t + 4]; k++, output++) {
      double rate = valueFactor * out.ports.outputs[k];
      for (int j = 0, input = starts[3 * t]; input < starts[3 * t + 3]; j++, input++) {
        rate += slopeFactor * out.ports.slope(k, j) * input(input, x);
      }
      if (outputs[2 * output] != Pair.NONE) {
        out.lambdaSlope()[outputs[2 * output]] += rate;
      }
      if (outputs[2 * output + 1] != Pair.NONE) {
        out.lambdaSlope()[outputs[2 * output + 1]] -= rate;
      }
    }
  }

  /** Whether no overflow guard is at work at {@code x}. */
  boolean exactAt(double[] x, Ports ports) {
    for (int t = 0; t < functions.length; t++) {
      read(t, x, 1, ports);
      if (!functions[t].exactAt(ports)) {
        return false;
      }
    }
    return true;
  }

  private int read(int t, double[] x, double scale, Ports ports) {
    int first = starts[3 * t];
    int count = starts[3 * t + 3] - first;
    ports.begin(count, starts[3 * t + 4] - starts[3 * t + 1]);
    for (int j = 0; j < count; j++) {
      ports.inputs[j] = scale * input(first + j, x);
    }
    return count;
  }

  private double input(int index, double[] x) {
    int plus = inputs[2 * index];
    int minus = inputs[2 * index + 1];
    double across = (plus == Pair.NONE ? 0 : x[plus]) - (minus == Pair.NONE ? 0 : x[minus]);
    return offsets.length == 0 ? across : across + offsets[index];
  }

  private void stamp(int t, double valueFactor, double slopeFactor, Evaluation out) {
    Ports ports = out.ports;
    for (int k = 0, output = starts[3 * t + 1]; output < starts[3 * t + 4]; k++, output++) {
      out.inject(outputs[2 * output], outputs[2 * output + 1], valueFactor * ports.outputs[k]);
    }
    double[] entries = out.jacobian.values();
    for (int k = 0, slot = starts[3 * t + 2]; slot < starts[3 * t + 5]; k++, slot += Stamps.SIZE) {
      Stamps.add(slots, slot, slopeFactor * ports.slopes[k], entries);
    }
  }
}
