package org.quiescent.catalog;

import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.Subcircuit;
import org.quiescent.device.EbersMoll;
import org.quiescent.system.Equations;

/**
 * The papers' circuits. The papers' figures were not at hand, so each method says what was inferred
 * from printed numbers or taken from a public netlist.
 */
public final class Catalog {
  /** Trajković and Kumar both write their exponentials as exp(38.78·v). */
  private static final double THERMAL_VOLTAGE = 1 / 38.78;

  private Catalog() {}

  private static EbersMoll bipolar(EbersMoll polarity, String name, double saturation) {
    return polarity.named(name).saturationCurrent(saturation).thermalVoltage(THERMAL_VOLTAGE);
  }

  /**
   * The Schmitt trigger of Trajković, "Homotopy Methods for Computing DC Operating Points", with
   * three points. Node k is the paper's x<sub>k</sub>, and i(vcc) is its x<sub>7</sub>.
   */
  public static Circuit schmittTrajkovic() {
    EbersMoll npn = bipolar(EbersMoll.npn(), "QN", 1e-16).gains(0.99, 0.5);
    return Circuit.named("Schmitt trigger (Trajković)")
        .voltageSource("Vcc", "6", "0", 10)
        .resistor("Re", "1", "0", 100)
        .resistor("Rc1", "6", "2", "1.5k")
        .resistor("Rc2", "6", "3", "1k")
        .resistor("R1", "2", "4", "10k")
        .resistor("R4", "4", "0", "1meg")
        .resistor("R2", "6", "5", "5k")
        .resistor("R3", "5", "0", "1.25k")
        .bjt("Q1", "2", "5", "1", npn)
        .bjt("Q2", "3", "4", "1", npn)
        .layout(Layouts.SCHMITT_TRAJKOVIC)
        .build();
  }

  /**
   * The Schmitt trigger of Kumar, "Homotopy using Matlab", driven by 1.5 V, with three points. The
   * report's table is within 7 mV of them.
   */
  public static Circuit schmittKumar() {
    EbersMoll npn = bipolar(EbersMoll.npn(), "QN", 1e-16).gains(0.99, 0.5);
    return Circuit.named("Schmitt trigger (Kumar)")
        .voltageSource("Vcc", "6", "0", 10)
        .voltageSource("Vin", "5", "0", 1.5)
        .resistor("Re", "2", "0", 100)
        .resistor("Rc1", "6", "1", "2k")
        .resistor("Rc2", "6", "3", "1k")
        .resistor("R1", "1", "4", "10k")
        .bjt("Q1", "1", "5", "2", npn)
        .bjt("Q2", "3", "4", "2", npn)
        .layout(Layouts.SCHMITT_KUMAR)
        .build();
  }

  /**
   * The Schmitt trigger of Vázquez-Leal and others, "Symbolic Analysis and Reordering of Nonlinear
   * Circuit's Equations", driven by 1.45 V, with three points. Its transistors are not reciprocal:
   * both diodes carry 1e-9·(exp(40·v) − 1) A, with αF = 0.99 and αR = 0.01. As in the paper, each
   * is written out as two diodes and two sources, X1.Bde, X1.Bdc, X1.Bf and X1.Br.
   */
  public static Circuit schmittVazquez() {
    Subcircuit transistor =
        Circuit.named("em")
            .branch("Bde", "b", "e", "1n*(exp(40*v) - 1)")
            .branch("Bdc", "b", "c", "1n*(exp(40*v) - 1)")
            .behaviouralCurrent("Bf", "c", "b", "0.99n*(exp(40*v(b,e)) - 1)")
            .behaviouralCurrent("Br", "e", "b", "0.01n*(exp(40*v(b,c)) - 1)")
            .buildSubcircuit("c", "b", "e");
    return Circuit.named("Schmitt trigger (Vázquez-Leal)")
        .voltageSource("V1", "2", "0", 1.45)
        .voltageSource("V2", "1", "0", 10)
        .resistor("Rc1", "1", "3", "2k")
        .resistor("Rc2", "1", "5", "1k")
        .resistor("R1", "3", "6", "10k")
        .resistor("Re", "4", "0", 100)
        .subcircuit("X1", transistor, "3", "2", "4")
        .subcircuit("X2", transistor, "5", "6", "4")
        .layout(Layouts.SCHMITT_VAZQUEZ)
        .build();
  }

  /**
   * Chua's circuit of four transistors with nine points, as in Kumar's report. Node k is row k of
   * the report's table, from which βF = 100 is inferred.
   */
  public static Circuit fourTransistor() {
    EbersMoll npn = bipolar(EbersMoll.npn(), "QN", 1e-9).betas(100, 1);
    return Circuit.named("Four transistors")
        .voltageSource("Vcc1", "13", "0", 12)
        .voltageSource("Vcc2", "14", "0", 12)
        .voltageSource("V1", "1", "2", 10)
        .voltageSource("V2", "11", "3", 2)
        .resistor("R1", "2", "3", "10k")
        .resistor("R2", "13", "4", "4k")
        .resistor("R3", "14", "5", "4k")
        .resistor("R4", "1", "0", "5k")
        .resistor("R5", "4", "6", "30k")
        .resistor("R6", "8", "0", 500)
        .resistor("R7", "9", "0", 500)
        .resistor("R8", "5", "7", "30k")
        .resistor("R9", "6", "0", "10.1k")
        .resistor("R10", "7", "0", "10.1k")
        .resistor("R11", "13", "10", "4k")
        .resistor("R12", "14", "12", "4k")
        .resistor("R13", "10", "3", "30k")
        .resistor("R14", "12", "11", "30k")
        .bjt("Q1", "4", "1", "8", npn)
        .bjt("Q2", "10", "6", "8", npn)
        .bjt("Q3", "5", "1", "9", npn)
        .bjt("Q4", "12", "7", "9", npn)
        .layout(Layouts.FOUR_TRANSISTOR)
        .build();
  }

  /**
   * The circuit on which Kumar's homotopy fails; its topology is inferred. It is a thyristor driven
   * below its holding current of 6.25 mA, so only gmin gives it a point, at some 7e7 V. With {@code
   * with("gmin", 0)} it has none.
   */
  public static Circuit twoTransistorsTwoResistors() {
    return Circuit.named("Two transistors, two resistors")
        .currentSource("I1", "0", "1", "2m")
        .resistor("R1", "1", "2", 100)
        .resistor("R2", "3", "0", "5k")
        .bjt("Q1", "2", "3", "0", bipolar(EbersMoll.npn(), "QN", 1e-14).betas(200, 3))
        .bjt("Q2", "3", "2", "1", bipolar(EbersMoll.pnp(), "QP", 1e-14).betas(250, 3))
        .layout(Layouts.TWO_TRANSISTORS_TWO_RESISTORS)
        .build();
  }

  /**
   * Kumar's circuit with a third resistor, which gives it a point. The topology is inferred, and R3
   * is fitted to the report's table, which it meets within 1.4 mV; other fits exist.
   */
  public static Circuit twoTransistorsThreeResistors() {
    return twoTransistorsTwoResistors().toBuilder()
        .named("Two transistors, three resistors")
        .resistor("R3", "2", "3", "5.9k")
        .layout(Layouts.TWO_TRANSISTORS_THREE_RESISTORS)
        .build();
  }

  /**
   * The circuit ERD of "Symbolic Analysis and Reordering of Nonlinear Circuit's Equations": a
   * source, a resistor and a tunnel diode, with three points.
   */
  public static Circuit oneTunnelDiode() {
    return Circuit.named("One tunnel diode")
        .voltageSource("V1", "1", "0", 5)
        .resistor("R1", "1", "2", "1k")
        .branch("B1", "2", "0", "1m*(0.8*v^3 - 5.25*v^2 + 9*v)")
        .layout(Layouts.ONE_TUNNEL_DIODE)
        .build();
  }

  /**
   * The circuit ERDD of the same paper: two tunnel diodes in series, with nine points. R2 is
   * recovered from the printed roots.
   */
  public static Circuit twoTunnelDiodes() {
    return Circuit.named("Two tunnel diodes")
        .voltageSource("V1", "1", "0", 30)
        .resistor("R2", "1", "2", "13.3k")
        .branch("B3", "2", "3", "1m*(2.5*v^3 - 10.5*v^2 + 11.8*v)")
        .branch("B4", "3", "0", "1m*(0.43*v^3 - 2.69*v^2 + 4.56*v)")
        .layout(Layouts.TWO_TUNNEL_DIODES)
        .build();
  }

  /**
   * The voltage reference of Yamamura, Imai and Inoue, "A Globally Convergent Algorithm Using the
   * Newton-Fixed-Point Homotopy". The paper gives no values: these are a best guess, from a public
   * netlist that seems to be a co-author's.
   */
  public static Circuit voltageReference() {
    return Benchmarks.voltageReference();
  }

  /** Yamamura's differential pair, with the values of the SPICE 2 benchmark DIFPAIR. */
  public static Circuit differentialPair() {
    return Benchmarks.differentialPair();
  }

  /**
   * Yamamura's µA733 video amplifier, with the values of the SPICE 2 benchmark. They come from one
   * netlist only, whose R3 of 2.5k may be a slip for 2.4k.
   */
  public static Circuit ua733() {
    return Benchmarks.ua733();
  }

  /** Yamamura's RCA 3040 wideband amplifier, with the values of the SPICE 2 benchmark. */
  public static Circuit rca3040() {
    return Benchmarks.rca3040();
  }

  /**
   * Yamamura's Schmitt trigger, with the values of the SPICE 2 benchmark for emitter-coupled logic.
   */
  public static Circuit eclSchmitt() {
    return Benchmarks.eclSchmitt();
  }

  /**
   * The four equations of Vázquez-Leal and others, "Modified hypersphere method applied to
   * biparameter homotopy", as printed: a simplified model of Chua's circuit, with nine roots. The
   * parameter {@code lambda2} stands at 1.
   */
  public static Equations fourEquationsAsPrinted() {
    return FourEquations.with("Four equations, as printed", 0.7);
  }

  /**
   * The system from which that paper's Table I was computed, as inferred from its roots: the last
   * equation lacks the term 0.7·Is·(exp(40·v1) − 1)·λ2. It has nine roots too.
   */
  public static Equations fourEquations() {
    return FourEquations.with("Four equations", 0);
  }
}
