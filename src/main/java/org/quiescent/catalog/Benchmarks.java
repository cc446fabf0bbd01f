package org.quiescent.catalog;

import org.quiescent.circuit.Circuit;
import org.quiescent.device.GummelPoon;

/** The five circuits of Yamamura's table. Signal sources have their values at time zero. */
final class Benchmarks {
  private Benchmarks() {}

  private static GummelPoon amplifierTransistor() {
    return GummelPoon.npn().named("QNL").betas(80, 1).earlyVoltage(50).with("rb", 100);
  }

  static Circuit voltageReference() {
    GummelPoon npn = GummelPoon.npn().named("QNPN").saturationCurrent(1e-16).betas(100, 1);
    return Circuit.named("Voltage reference")
        .voltageSource("Vcc", "50", "0", 5)
        .resistor("R1", "6", "1", 948)
        .resistor("R2", "6", "2", "2.844k")
        .resistor("R3", "3", "0", 362)
        .resistor("R5", "50", "7", "3.1k")
        .resistor("R6", "50", "4", "3.28k")
        .resistor("R7", "5", "6", "3.2k")
        .resistor("R8", "1", "8", 362)
        .bjt("Q1", "1", "1", "0", npn)
        .bjt("Q2", "2", "8", "3", npn)
        .having("m", 3.33)
        .bjt("Q3", "4", "2", "0", npn)
        .bjt("Q4", "50", "4", "6", npn)
        .having("m", 3.33)
        .bjt("Q5", "4", "7", "5", npn)
        .bjt("Q6", "5", "5", "0", npn)
        .bjt("Q7", "7", "8", "0", npn)
        .bjt("Q8", "9", "5", "0", npn)
        .bjt("Q9", "7", "7", "9", npn)
        .layout(Layouts.VOLTAGE_REFERENCE)
        .build();
  }

  static Circuit differentialPair() {
    GummelPoon npn = amplifierTransistor();
    return Circuit.named("Differential pair")
        .voltageSource("Vin", "1", "0", 0)
        .voltageSource("Vcc", "8", "0", 12)
        .voltageSource("Vee", "9", "0", -12)
        .bjt("Q1", "4", "2", "6", npn)
        .bjt("Q2", "5", "3", "6", npn)
        .resistor("Rs1", "1", "2", "1k")
        .resistor("Rs2", "3", "0", "1k")
        .resistor("Rc1", "4", "8", "10k")
        .resistor("Rc2", "5", "8", "10k")
        .bjt("Q3", "6", "7", "9", npn)
        .bjt("Q4", "7", "7", "9", npn)
        .resistor("Rbias", "7", "8", "20k")
        .layout(Layouts.DIFFERENTIAL_PAIR)
        .build();
  }

  static Circuit ua733() {
    GummelPoon npn = GummelPoon.npn().named("QN").saturationCurrent(0.9901e-15).betas(100, 2);
    return Circuit.named("µA733 video amplifier")
        .voltageSource("Vcc", "11", "0", 8)
        .voltageSource("Vee", "9", "0", -8)
        .bjt("Q1", "3", "1", "4", npn)
        .bjt("Q2", "14", "2", "13", npn)
        .bjt("Q3", "17", "14", "16", npn)
        .bjt("Q4", "18", "3", "16", npn)
        .bjt("Q5", "11", "18", "19", npn)
        .bjt("Q6", "11", "17", "22", npn)
        .bjt("Q7", "6", "7", "8", npn)
        .bjt("Q8", "7", "7", "10", npn)
        .bjt("Q9", "16", "7", "15", npn)
        .bjt("Q10", "19", "7", "20", npn)
        .bjt("Q11", "22", "7", "21", npn)
        .resistor("R1", "1", "0", 51)
        .resistor("R2", "2", "0", 51)
        .resistor("R3", "11", "3", "2.5k")
        .resistor("R4", "11", "14", "2.4k")
        .resistor("R5", "4", "5", 50)
        .resistor("R6", "13", "12", 50)
        .resistor("R7", "5", "6", 590)
        .resistor("R8", "12", "6", 590)
        .resistor("R9", "11", "7", "10k")
        .resistor("R10", "11", "17", "1.1k")
        .resistor("R11", "11", "18", "1.1k")
        .resistor("R12", "3", "19", "7k")
        .resistor("R13", "14", "22", "7k")
        .resistor("R14", "8", "9", 300)
        .resistor("R15", "10", "9", "1.4k")
        .resistor("R16", "15", "9", 300)
        .resistor("R17", "20", "9", 400)
        .resistor("R18", "21", "9", 400)
        .layout(Layouts.UA733)
        .build();
  }

  static Circuit rca3040() {
    GummelPoon npn = amplifierTransistor();
    return Circuit.named("RCA 3040 wideband amplifier")
        .voltageSource("Vin", "1", "0", 0)
        .voltageSource("Vcc", "2", "0", 15)
        .voltageSource("Vee", "3", "0", -15)
        .resistor("Rs1", "30", "1", "1k")
        .resistor("Rs2", "31", "0", "1k")
        .resistor("R1", "6", "3", "4.8k")
        .resistor("R2", "5", "3", "4.8k")
        .resistor("R3", "9", "3", "0.811k")
        .resistor("R4", "8", "3", "2.17k")
        .resistor("R5", "8", "0", "0.82k")
        .resistor("R6", "2", "14", "1.32k")
        .resistor("R7", "2", "12", "4.5k")
        .resistor("R8", "2", "15", "1.32k")
        .resistor("R9", "16", "0", "5.25k")
        .resistor("R10", "17", "0", "5.25k")
        .bjt("Q1", "2", "31", "6", npn)
        .bjt("Q2", "2", "30", "5", npn)
        .bjt("Q3", "10", "5", "7", npn)
        .bjt("Q4", "11", "6", "7", npn)
        .bjt("Q5", "14", "12", "10", npn)
        .bjt("Q6", "15", "12", "11", npn)
        .bjt("Q7", "12", "12", "13", npn)
        .bjt("Q8", "13", "13", "0", npn)
        .bjt("Q9", "7", "8", "9", npn)
        .bjt("Q10", "2", "15", "16", npn)
        .bjt("Q11", "2", "14", "17", npn)
        .layout(Layouts.RCA_3040)
        .build();
  }

  static Circuit eclSchmitt() {
    GummelPoon npn =
        GummelPoon.npn().named("QSTD").betas(50, 0.1).earlyVoltage(50).resistances(10, 50, 0);
    return Circuit.named("ECL Schmitt trigger")
        .voltageSource("Vin", "1", "0", -1.6)
        .voltageSource("Vee", "8", "0", -5)
        .resistor("Rin", "1", "2", 50)
        .resistor("Rc1", "0", "3", 50)
        .resistor("R1", "3", "5", 185)
        .resistor("R2", "5", "8", 760)
        .resistor("Rc2", "0", "6", 100)
        .resistor("Re", "4", "8", 260)
        .resistor("Rth1", "7", "8", 125)
        .resistor("Rth2", "7", "0", 85)
        .capacitor("Cload", "7", "0", "5p")
        .bjt("Q1", "3", "2", "4", npn)
        .having("off", 1)
        .bjt("Q2", "6", "5", "4", npn)
        .bjt("Q3", "0", "6", "7", npn)
        .bjt("Q4", "0", "6", "7", npn)
        .layout(Layouts.ECL_SCHMITT)
        .build();
  }
}
