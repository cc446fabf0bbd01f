package org.quiescent.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.notebook.Quiescent.classify;
import static org.quiescent.notebook.Quiescent.reorder;
import static org.quiescent.notebook.Quiescent.solve;
import static org.quiescent.notebook.Quiescent.weigh;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quiescent.InputException;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.catalog.Catalog;
import org.quiescent.circuit.Circuit;
import org.quiescent.device.Diode;
import org.quiescent.device.EbersMoll;
import org.quiescent.device.Mosfet;
import org.quiescent.homotopy.ParameterCurve;
import org.quiescent.system.Problem;
import org.quiescent.system.Unknown;
import tech.tablesaw.api.Table;

class WeightsTest {
  private static double[] column(Table table, String name) {
    return table.doubleColumn(name).asDoubleArray();
  }

  private static List<String> order(Problem problem) {
    return problem.equations().unknowns().stream().map(Unknown::name).toList();
  }

  @Test
  void tunnelDiodes() {
    Weights one = weigh(Catalog.oneTunnelDiode());
    assertThat(column(one.branches(), "weight")).containsExactly(0, 0, 5);
    assertThat(column(one.equations(), "weight")).containsExactly(0, 5, 0);
    Weights two = weigh(Catalog.twoTunnelDiodes());
    assertThat(column(two.branches(), "weight")).containsExactly(0, 0, 5, 5);
    assertThat(column(two.equations(), "weight")).containsExactly(0, 5, 10, 0);
    assertThat(column(two.byIncidence().equations(), "weight")).containsExactly(0, 1, 2, 0);
  }

  @Test
  void schmittTrigger() {
    Table table = weigh(Catalog.schmittVazquez()).withPrinted(Map.of("2", 6)).equations();
    assertThat(column(table, "weight")).containsExactly(0, 6, 3.98, 4.04, 3.98, 6, 0, 0);
    assertThat(column(table, "with tie-break")).containsExactly(3, 9, 3.98, 4.04, 3.98, 6, 3, 3);
    assertThat(column(table, "printed")[1]).isEqualTo(6);
  }

  @Test
  void aModelledTransistorWeighsAsOneThatIsWrittenOut() {
    for (EbersMoll polarity : List.of(EbersMoll.npn(), EbersMoll.pnp())) {
      Weights weights =
          weigh(
              Circuit.named("stage")
                  .voltageSource("V1", "c", "0", 5)
                  .resistor("Rb", "c", "b", "10k")
                  .resistor("Re", "e", "0", "1k")
                  .bjt("Q1", "c", "b", "e", polarity.gains(0.99, 0.01))
                  .build());
      assertThat(Stream.of("c", "b", "e").map(weights::ofEquation))
          .containsExactly(3.98, 6.0, 2.02);
    }
  }

  @Test
  void controlledSourcesInheritOnlyFromNonlinearBranches() {
    Weights weights =
        weigh(
            Circuit.named("sources")
                .voltageSource("V1", "1", "0", 5)
                .resistor("R1", "1", "2", "1k")
                .diode("D1", "2", "3", Diode.standard())
                .voltageSource("Vs", "3", "0", 0)
                .cccs("F1", "4", "0", "Vs", -0.5)
                .resistor("R4", "4", "0", "1k")
                .vcvs("E1", "5", "0", "3", "2", 3)
                .vcvs("E2", "6", "0", "1", "2", 3)
                .behaviouralVoltage("B1", "7", "0", "tanh(v(4) - v(5))")
                .ccvs("H1", "8", "0", "B1", 2)
                .behaviouralVoltage("B2", "9", "0", "v(1)*v(2)")
                .branch("B3", "10", "0", v -> v * v * v - v)
                .mosfet("M1", "11", "1", "0", "0", Mosfet.nmos().with("vto", 0.5))
                .build());
    assertThat(
            Stream.of("4", "E1", "5", "E2", "B1", "H1", "B2", "10", "11").map(weights::ofEquation))
        .containsExactly(1.0, 6.0, 0.0, 0.0, 3.0, 6.0, 1.0, 5.0, 4.0);
  }

  @Test
  void theThreeOrders() {
    Weights weights = weigh(Catalog.schmittVazquez());
    assertThat(order(weights.ascending()))
        .containsExactly("v(1)", "i(v1)", "i(v2)", "v(3)", "v(5)", "v(4)", "v(6)", "v(2)");
    assertThat(order(weights.descending())).startsWith("v(2)", "v(6)", "v(4)").endsWith("v(1)");
    assertThat(order(weights.heaviestLast()))
        .containsExactly("v(1)", "i(v2)", "v(3)", "v(4)", "v(5)", "v(6)", "i(v1)", "v(2)");
  }

  @Test
  void anOrderKeepsThePointsAndTheirStability() {
    Circuit circuit = Catalog.schmittKumar();
    Points moved = solve(reorder(circuit, "Vcc", "4", "v(1)").with("Re", 101)).all();
    assertThat(moved).hasSize(3);
    for (OperatingPoint point : solve(circuit.with("Re", 101)).all()) {
      assertThat(moved)
          .anySatisfy(
              twin -> {
                assertThat(twin.value("v(3)")).isCloseTo(point.value("v(3)"), within(1e-8));
                assertThat(twin.stability()).isEqualTo(point.stability());
              });
    }
    assertThatThrownBy(() -> reorder(circuit, "1", "v(1)")).hasMessageContaining("twice");
    assertThatThrownBy(() -> reorder(circuit, "Re")).isInstanceOf(InputException.class);
  }

  @Test
  void newValuesShowThemselves() {
    assertThat(Displays.mimeBundle(weigh(Catalog.schmittVazquez())).get("text/html"))
        .contains("0.99 × X1.Bde");
    assertThat(Displays.mimeBundle(classify("u < 1")).get("text/html")).contains("u &lt; 1");
    assertThat(classify("u^2").plot(-1, 2).getSeries("Z = 1: u^2").getYMax()).isEqualTo(4);
    assertThat(Displays.mimeBundle(new ParameterCurve(0.2, 0.3))).containsKey("image/png");
  }
}
