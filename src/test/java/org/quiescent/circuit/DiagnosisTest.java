package org.quiescent.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.quiescent.InputException;
import org.quiescent.device.GummelPoon;
import org.quiescent.device.Mosfet;

class DiagnosisTest {
  private static final CircuitBuilder GOOD =
      Circuit.named("test")
          .voltageSource("Vin", "in", "0", 10)
          .resistor("R1", "in", "out", "1k")
          .resistor("R2", "out", "0", "3k");

  private static void refused(Supplier<CircuitBuilder> circuit, String... mentions) {
    assertThatThrownBy(() -> circuit.get().build().equations())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(mentions);
  }

  @Test
  void namesMustBeUniqueAndKnown() {
    refused(() -> GOOD.capacitor("r1", "in", "0", 1), "r1", "twice");
    refused(
        () -> GOOD.behaviouralCurrent("B1", "out", "0", "v(ouy)^2"), "B1", "ouy", "Nearest: out");
    refused(() -> GOOD.behaviouralCurrent("B1", "out", "0", "gain*v(out)"), "B1", "gain");
    refused(() -> GOOD.cccs("F1", "out", "0", "Vim", 2), "F1", "Vim", "Nearest: Vin");
    refused(() -> GOOD.cccs("F1", "out", "0", "R1", 2), "F1", "R1", "0 V source");
    refused(
        () -> GOOD.inductor("L1", "out", "x", 1).mutualInductance("K1", "L1", "R1", 1),
        "K1",
        "inductor \"R1\"");
    refused(() -> GOOD.resistor("R3", "two words", "0", 1), "R3", "two words");
  }

  @Test
  void valuesMustMakeSense() {
    refused(() -> GOOD.resistor("R3", "out", "0", Double.NaN), "R3", "NaN");
    refused(() -> GOOD.resistor("R3", "out", "0", 1e-320), "R3", "out of range");
    refused(() -> GOOD.resistor("R3", "out", "0", "4,7k"), "R3", "comma");
    refused(() -> GOOD.currentSource("I1", "out", "0", 1 / 0.0), "I1", "Infinity");
    refused(() -> GOOD.branch("B1", "out", "0", "v*sqrt(-1)"), "B1", "NaN");
    refused(() -> GOOD.having("m", 0), "R2", "m = 0");
    refused(() -> GOOD.mutualInductance("K1", "L1", "L2", 2), "K1", "between -1 and 1");
    refused(
        () -> GOOD.mosfet("M1", "out", "in", "0", "0", Mosfet.nmos().with("ld", 1)),
        "M1",
        "length");
    refused(() -> GOOD.temperature(-300), "temp", "absolute zero");
  }

  @Test
  void thereMustBeAGround() {
    refused(
        () -> Circuit.named("x").voltageSource("V1", "a", "b", 9).resistor("R1", "a", "b", 1),
        "ground",
        "a and b");
    refused(() -> Circuit.named("empty"), "ground");
  }

  @Test
  void substratesAloneCanGroundACircuitAsInNgspice() {
    Circuit circuit =
        Circuit.named("adrift")
            .voltageSource("V1", "p", "n", 10)
            .resistor("R1", "p", "b", "10k")
            .bjt("Q1", "b", "b", "n", GummelPoon.npn())
            .bjt("Q2", "p", "b", "n", GummelPoon.npn())
            .build();
    Solved point = new Solved(circuit);
    assertThat(point.get("p") + point.get("b")).isCloseTo(0, within(1e-5));
    assertThat(point.notes()).contains("ground", "p, n and b", "differences");
    Solved ideal = new Solved(circuit.with("gmin", 0));
    assertThat(ideal.get("p") - ideal.get("b")).isCloseTo(2 * point.get("p"), within(1e-5));
  }

  @Test
  void voltageLoopsAreNamedWhole() {
    refused(() -> GOOD.voltageSource("V2", "in", "0", 3), "Vin and V2", "loop");
    refused(() -> GOOD.voltageSource("V2", "out", "out", 0), "V2 forms");
    refused(() -> GOOD.vcvs("E1", "in", "0", "out", "0", 2), "Vin and E1");
    CircuitBuilder ring =
        GOOD.voltageSource("Vside", "x", "in", 1)
            .inductor("L1", "in", "out", 1)
            .inductor("L2", "out", "0", 1);
    assertThatThrownBy(ring::build)
        .isInstanceOfSatisfying(
            CircuitException.class,
            fault -> assertThat(fault.elements()).containsExactly("Vin", "L1", "L2"));
  }

  @Test
  void aLoopWhoseCurrentIsReadCanBeSolved() {
    Solved point = new Solved(GOOD.ccvs("H1", "in", "0", "Vin", -100));
    assertThat(point.get("i(vin)")).isCloseTo(-0.1, within(1e-12));
  }

  @Test
  void cutSetsOfCurrentSourcesAreRefused() {
    refused(
        () -> GOOD.currentSource("I1", "in", "x", 1).currentSource("I2", "x", "0", 2),
        "I1 and I2",
        "node x");
    refused(
        () ->
            GOOD.currentSource("I1", "0", "x", 1)
                .resistor("R3", "x", "y", 1)
                .capacitor("C1", "y", "0", 1),
        "I1",
        "x and y");
    refused(() -> GOOD.behaviouralCurrent("B1", "0", "x", "1m"), "B1", "cut set");
    Circuit idle = GOOD.currentSource("I1", "0", "x", 0).build();
    assertThatThrownBy(() -> idle.with("I1", 1)).hasMessageContaining("cut set");
  }

  @Test
  void floatingNodesAreHiddenAndTheRestIsSolved() {
    Solved point =
        new Solved(
            GOOD.capacitor("C1", "out", "mid", 1)
                .capacitor("C2", "mid", "0", 1)
                .voltageSource("V2", "x", "y", 4)
                .resistor("R3", "x", "y", 2));
    assertThat(point.shown()).containsExactly("v(in)", "v(out)", "i(vin)", "i(v2)");
    assertThat(point.get("out")).isCloseTo(7.5, within(1e-12));
    assertThat(point.get("i(v2)")).isCloseTo(-2, within(1e-12));
    assertThat(point.notes()).contains("mid, x and y", "undetermined").doesNotContain("controls");
  }

  @Test
  void whatAFloatingNodeControlsIsNamed() {
    Solved point =
        new Solved(
            GOOD.mosfet("M1", "out", "gate", "0", "0", Mosfet.nmos().threshold(1))
                .vcvs("E1", "y", "0", "loose", "0", 9));
    assertThat(point.get("out")).isCloseTo(7.5, within(1e-6));
    assertThat(point.notes()).contains("gate and loose", "controls M1 and E1");
  }

  @Test
  void aNodeThatControlledSourcesFeedAndReadIsDetermined() {
    Solved point =
        new Solved(
            GOOD.vccs("G1", "0", "integral", "out", "y", 1e-3)
                .capacitor("C1", "integral", "0", 1)
                .vcvs("E1", "y", "0", "integral", "0", 3)
                .currentSource("I1", "0", "z", 2)
                .behaviouralCurrent("B1", "z", "0", "v(z)"));
    assertThat(point.get("integral")).isCloseTo(2.5, within(1e-12));
    assertThat(point.get("z")).isCloseTo(2, within(1e-12));
    assertThat(point.notes()).isEmpty();
  }

  @Test
  void anUnreadOutputOfAControlledSourceDoesNotStopTheRest() {
    Solved point = new Solved(GOOD.vccs("G1", "0", "monitor", "out", "0", 1e-3));
    assertThat(point.get("out")).isCloseTo(7.5, within(1e-12));
    assertThat(point.shown()).doesNotContain("v(monitor)");
    assertThat(point.notes()).contains("monitor", "undetermined");
  }
}
