package org.quiescent.catalog;

import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.CircuitBuilder;
import org.quiescent.device.Diode;
import org.quiescent.device.GummelPoon;
import org.quiescent.device.Mosfet;

/** Small circuits for teaching, each with a schematic. */
public final class Examples {
  private static final Mosfet NMOS =
      Mosfet.nmos().named("NM").threshold(0.7).transconductance(100e-6).channelModulation(0.02);
  private static final Mosfet PMOS =
      Mosfet.pmos().named("PM").threshold(-0.7).transconductance(50e-6).channelModulation(0.02);

  private Examples() {}

  /** Adds inverter number k, which is balanced: it switches at half of the supply. */
  private static CircuitBuilder inverter(CircuitBuilder circuit, int k, String in, String out) {
    return circuit
        .mosfet("Mn" + k, out, in, "0", "0", NMOS)
        .having("w", "2u")
        .having("l", "1u")
        .mosfet("Mp" + k, out, in, "vdd", "vdd", PMOS)
        .having("w", "4u")
        .having("l", "1u")
        .capacitor("C" + k, out, "0", "10f");
  }

  /**
   * Two CMOS inverters that drive each other, with the outputs q and qb. Two points store a bit,
   * and the third, at half of the supply, is unstable.
   */
  public static Circuit latch() {
    CircuitBuilder supply = Circuit.named("Latch").voltageSource("Vdd", "vdd", "0", 3.3);
    return inverter(inverter(supply, 1, "qb", "q"), 2, "q", "qb")
        .layout(
            """
            .    .     .  =Vdd  .  .    .
            .    Mp1<  .  .     .  Mp2  .
            (q)  .     .  .     .  .    .
            .    .     .  .     .  .    (qb)
            C1<  Mn1<  .  .     .  Mn2  C2
            .    .     .  =0    .  .    .
            """)
        .build();
  }

  /**
   * Three CMOS inverters in a ring, with the outputs n1, n2 and n3. Its only point, at half of the
   * supply, is unstable, so it oscillates.
   */
  public static Circuit ringOscillator() {
    CircuitBuilder ring = Circuit.named("Ring oscillator").voltageSource("Vdd", "vdd", "0", 3.3);
    for (int k = 1; k <= 3; k++) {
      ring = inverter(ring, k, "n" + (k == 1 ? 3 : k - 1), "n" + k);
    }
    return ring.layout(
            """
            .    .   .     .     .   .     .    (n3)
            .    .   .     =Vdd  .   .     .    .
            Mp1  .   .     Mp2   .   .     Mp3  .
            .    .   (n1)  .     .   (n2)  .    .
            Mn1  C1  .     Mn2   C2  .     Mn3  C3
            .    .   .     =0    .   .     .    .
            """)
        .build();
  }

  /**
   * A bandgap reference whose amplifier swings from 0 to 3 V and has an offset of 2 mV. With no
   * start-up device it has three points: v(ref) is the wanted 1.2 V, or near zero, or unstable
   * between them.
   */
  public static Circuit bandgap() {
    GummelPoon npn = GummelPoon.npn().named("QN").saturationCurrent(1e-16).betas(100, 1);
    return Circuit.named("Bandgap reference")
        .resistor("R1", "ref", "a", "20k")
        .resistor("R2", "ref", "b", "20k")
        .resistor("R3", "b", "c", "2k")
        .bjt("Q1", "a", "a", "0", npn)
        .bjt("Q2", "c", "c", "0", npn)
        .having("area", 8)
        .behaviouralVoltage("Bamp", "o", "0", "1.5 + 1.5*tanh(2000*(v(a) - v(b) - 0.002))")
        .resistor("Ro", "o", "ref", 100)
        .capacitor("Cl", "ref", "0", "10p")
        .layout(
            """
            .   .   .         .    =ref
            R1  R2  .         .    .
            .   .   Bamp:amp  Ro-  .
            .   R3  .         .    Cl
            Q1  Q2  .         .    .
            .   =0  .         .    .
            """)
        .build();
  }

  /**
   * The {@link #bandgap} with a start-up diode, which leaves only the wanted point. A divider holds
   * the diode's anode near 1 V, so it feeds node a while that is low, and is off once the reference
   * is up.
   */
  public static Circuit bandgapWithStartUp() {
    return bandgap().toBuilder()
        .named("Bandgap reference with start-up")
        .voltageSource("Vdd", "vdd", "0", 3)
        .resistor("Rs1", "vdd", "s", "200k")
        .resistor("Rs2", "s", "0", "100k")
        .diode("Ds", "s", "a", Diode.standard().saturationCurrent(1e-14))
        .layout(
            """
            =Vdd  .    .   .   .         .    =ref
            Rs1   .    R1  R2  .         .    .
            .     .    .   .   Bamp:amp  Ro-  .
            .     Ds-  .   R3  .         .    Cl
            Rs2   .    Q1  Q2  .         .    .
            .     .    .   =0  .         .    .
            """)
        .build();
  }

  /**
   * An emitter-coupled Schmitt trigger from node in to node out. Its input Vin, at 2.6 V, is inside
   * the window of hysteresis, so it has three points.
   */
  public static Circuit schmittTrigger() {
    GummelPoon npn = GummelPoon.npn().named("QN").saturationCurrent(1e-15).betas(120, 1);
    return Circuit.named("Schmitt trigger")
        .voltageSource("Vcc", "vcc", "0", 9)
        .voltageSource("Vin", "in", "0", 2.6)
        .resistor("Rin", "in", "b1", "1k")
        .resistor("Rc1", "vcc", "c1", "4.7k")
        .resistor("Rc2", "vcc", "out", "2.2k")
        .resistor("Ra", "c1", "b2", "10k")
        .resistor("Rb", "b2", "0", "10k")
        .resistor("Re", "e", "0", "1k")
        .bjt("Q1", "c1", "b1", "e", npn)
        .bjt("Q2", "out", "b2", "e", npn)
        .capacitor("C1", "c1", "0", "10p")
        .capacitor("C2", "out", "0", "10p")
        .layout(
            """
            .     .     .     .    =Vcc  .   .    .
            .     .     .     Rc1  .     .   Rc2  .
            .     C1-   .     .    Ra-   .   .    (out)
            .     Rin-  (b1)  Q1   .     .   Q2   C2
            Vin<  .     .     .    Re    Rb  .    .
            """)
        .build();
  }
}
