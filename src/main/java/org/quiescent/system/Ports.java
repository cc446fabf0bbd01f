package org.quiescent.system;

import java.util.Arrays;
import org.quiescent.support.Internal;

/** The inputs, outputs and slopes of one call of a {@link Nonlinearity}. Indices start at 0. */
public final class Ports {
  final double[] inputs;
  final double[] outputs;
  final double[] slopes;
  private int inputCount;
  private double[] scratch = {};

  /** Makes room for functions up to the given size, and starts a call of that size. */
  @Internal
  public Ports(int inputCount, int outputCount) {
    this.inputs = new double[inputCount];
    this.outputs = new double[outputCount];
    this.slopes = new double[inputCount * outputCount];
    this.inputCount = inputCount;
  }

  /** Evaluates a function once, outside a solver. */
  @Internal
  public static Ports evaluate(Nonlinearity function, int outputCount, double... inputs) {
    Ports ports = new Ports(inputs.length, outputCount);
    System.arraycopy(inputs, 0, ports.inputs, 0, inputs.length);
    function.evaluate(ports);
    return ports;
  }

  void begin(int inputCount, int outputCount) {
    this.inputCount = inputCount;
    Arrays.fill(outputs, 0, outputCount, 0);
    Arrays.fill(slopes, 0, inputCount * outputCount, 0);
  }

  double[] scratch(int size) {
    if (scratch.length < size) {
      scratch = new double[size];
    }
    return scratch;
  }

  /** The value of an input. */
  public double input(int input) {
    return inputs[input];
  }

  /** Sets an output. */
  public void setOutput(int output, double value) {
    outputs[output] = value;
  }

  /** Sets the derivative of an output with respect to an input. */
  public void setSlope(int output, int input, double value) {
    slopes[output * inputCount + input] = value;
  }

  /** An output that was set. */
  @Internal
  public double output(int output) {
    return outputs[output];
  }

  /** A slope that was set. */
  @Internal
  public double slope(int output, int input) {
    return slopes[output * inputCount + input];
  }
}
