package org.quiescent.catalog;

import java.util.SplittableRandom;
import org.quiescent.InputException;
import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.CircuitBuilder;
import org.quiescent.circuit.Subcircuit;
import org.quiescent.device.Diode;
import org.quiescent.device.GummelPoon;
import org.quiescent.device.Mosfet;
import org.quiescent.expression.Expression;

/**
 * Circuits of any size up to a million elements. Their resistors are scattered about the nominal
 * values, and the same size always gives the same circuit.
 */
public final class LargeCircuits {
  private static final int LARGEST = 1_000_000;

  /** The elements of one stage: its op-amp, two pieces of rail and two feedback resistors. */
  private static final double BIPOLAR_STAGE = 24;

  private static final double CMOS_STAGE = 13;

  private LargeCircuits() {}

  /**
   * About this many elements, as a binary tree of inverting stages with bipolar op-amps, on
   * resistive rails of ±12 V. Stage k has the output {@code out}k and drives stages 2k and 2k + 1;
   * the source Vin, of 0.8 V, drives stage 1.
   */
  public static Circuit amplifierTree(int elements) {
    return tree("Amplifier tree", bipolarOpAmp(), checked(elements, LARGEST) / BIPOLAR_STAGE, 12);
  }

  /** As {@link #amplifierTree}, with two-stage CMOS op-amps on rails of ±2.5 V. */
  public static Circuit cmosTree(int elements) {
    return tree("CMOS tree", cmosOpAmp(), checked(elements, LARGEST) / CMOS_STAGE, 2.5);
  }

  /**
   * About this many elements, as a square grid of resistors with a diode from each node to ground.
   * The nodes are named like {@code n3_7}. Sources of 5 V and 3 V hold two opposite corners.
   */
  public static Circuit diodeMesh(int elements) {
    int last = (int) Math.max(1, Math.round(Math.sqrt(checked(elements, LARGEST) / 3.0)) - 1);
    SplittableRandom scatter = new SplittableRandom(1);
    Diode diode = Diode.standard();
    CircuitBuilder mesh =
        Circuit.named("Diode mesh")
            .voltageSource("V1", "n0_0", "0", 5)
            .voltageSource("V2", "n" + last + "_" + last, "0", 3);
    for (int row = 0; row <= last; row++) {
      for (int column = 0; column <= last; column++) {
        String place = row + "_" + column;
        if (row > 0) {
          String above = "n" + (row - 1) + "_" + column;
          mesh = mesh.resistor("Rv" + place, above, "n" + place, scatter.nextDouble(5, 15));
        }
        if (column > 0) {
          String left = "n" + row + "_" + (column - 1);
          mesh = mesh.resistor("Rh" + place, left, "n" + place, scatter.nextDouble(5, 15));
        }
        if (row + column > 0 && row + column < 2 * last) {
          mesh = mesh.diode("D" + place, "n" + place, "0", diode);
        }
      }
    }
    return mesh.build();
  }

  /**
   * Yamamura's test for methods that find all solutions: this many tunnel diodes, coupled through
   * the sum of their voltages. The equation of node {@code x}k is 2.5·x³ − 10.5·x² + 11.8·x + sum −
   * k = 0.
   */
  public static Circuit tunnelDiodes(int diodes) {
    checked(diodes, LARGEST / 4);
    CircuitBuilder network = Circuit.named("Tunnel diodes").resistor("Rsum", "sum", "0", 1);
    for (int k = 1; k <= diodes; k++) {
      String node = "x" + k;
      Expression x = Expression.variable("v(" + node + ")");
      Expression current = x.times(2.5).minus(10.5).times(x).plus(11.8).times(x);
      network =
          network
              .behaviouralCurrent("B" + k, node, "0", current)
              .currentSource("I" + k, "0", node, k)
              .vccs("Gadd" + k, "0", "sum", node, "0", 1)
              .vccs("Gload" + k, node, "0", "sum", "0", 1);
    }
    return network.build();
  }

  private static int checked(int size, int largest) {
    if (size < 1 || size > largest) {
      throw new InputException("The size must be from 1 to " + largest + ", not " + size + ".");
    }
    return size;
  }

  private static Circuit tree(String name, CircuitBuilder parts, double stages, double supply) {
    Subcircuit opAmp = parts.buildSubcircuit("plus", "minus", "out", "high", "low");
    SplittableRandom scatter = new SplittableRandom(1);
    CircuitBuilder tree =
        Circuit.named(name)
            .voltageSource("Vhigh", "high0", "0", supply)
            .voltageSource("Vlow", "low0", "0", -supply)
            .voltageSource("Vin", "out0", "0", 0.8);
    for (int k = 1; k <= Math.max(1, Math.round(stages)); k++) {
      int parent = k / 2;
      double rail = 2e-3 * Math.sqrt(k);
      tree =
          tree.resistor("Rhigh" + k, "high" + parent, "high" + k, rail)
              .resistor("Rlow" + k, "low" + parent, "low" + k, rail)
              .resistor("Rin" + k, "out" + parent, "in" + k, scatter.nextDouble(90e3, 110e3))
              .resistor("Rback" + k, "in" + k, "out" + k, scatter.nextDouble(90e3, 110e3))
              .subcircuit("X" + k, opAmp, "0", "in" + k, "out" + k, "high" + k, "low" + k);
    }
    return tree.build();
  }

  /** A pnp pair with a mirror load, a Darlington gain stage, and a class AB output. */
  private static CircuitBuilder bipolarOpAmp() {
    GummelPoon npn =
        GummelPoon.npn().named("QN").saturationCurrent(2e-16).betas(180, 2).earlyVoltage(110);
    GummelPoon pnp =
        GummelPoon.pnp().named("QP").saturationCurrent(1e-15).betas(60, 3).earlyVoltage(50);
    return Circuit.named("opamp")
        .bjt("Qbias", "bias", "bias", "high", pnp)
        .resistor("Rbias", "bias", "sink", "60k")
        .bjt("Qsink", "sink", "sink", "low", npn)
        .bjt("Qtail", "tail", "bias", "high", pnp)
        .bjt("Qminus", "mirror", "minus", "tail", pnp)
        .bjt("Qplus", "first", "plus", "tail", pnp)
        .bjt("Qmirror", "mirror", "mirror", "left", npn)
        .bjt("Qload", "first", "mirror", "right", npn)
        .resistor("Rleft", "left", "low", "1k")
        .resistor("Rright", "right", "low", "1k")
        .bjt("Qfollow", "high", "first", "drive", npn)
        .resistor("Rfollow", "drive", "low", "50k")
        .bjt("Qgain", "down", "drive", "low", npn)
        .bjt("Qsource", "up", "bias", "high", pnp)
        .bjt("Qup", "up", "up", "middle", npn)
        .bjt("Qdown", "down", "down", "middle", pnp)
        .bjt("Qpush", "high", "up", "push", npn)
        .bjt("Qpull", "low", "down", "pull", pnp)
        .resistor("Rpush", "push", "out", 50)
        .resistor("Rpull", "pull", "out", 50);
  }

  /** An n-channel pair with a mirror load, and a common-source output. */
  private static CircuitBuilder cmosOpAmp() {
    Mosfet n = Mosfet.nmos().threshold(0.7).transconductance(110e-6).bodyEffect(0.4, 0.7);
    Mosfet p = Mosfet.pmos().threshold(-0.8).transconductance(50e-6).bodyEffect(0.57, 0.8);
    n = n.channelModulation(0.04);
    p = p.channelModulation(0.05);
    return Circuit.named("opamp")
        .resistor("Rbias", "high", "bias", "300k")
        .mosfet("Mbias", "bias", "bias", "low", "low", n.size(10e-6, 2e-6))
        .mosfet("Mtail", "tail", "bias", "low", "low", n.size(10e-6, 2e-6))
        .mosfet("Mminus", "mirror", "minus", "tail", "low", n.size(20e-6, 2e-6))
        .mosfet("Mplus", "first", "plus", "tail", "low", n.size(20e-6, 2e-6))
        .mosfet("Mmirror", "mirror", "mirror", "high", "high", p.size(20e-6, 2e-6))
        .mosfet("Mload", "first", "mirror", "high", "high", p.size(20e-6, 2e-6))
        .mosfet("Mgain", "out", "first", "high", "high", p.size(200e-6, 2e-6))
        .mosfet("Msink", "out", "bias", "low", "low", n.size(50e-6, 2e-6));
  }
}
