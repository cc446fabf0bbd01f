package org.quiescent.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.quiescent.circuit.Circuit;
import org.quiescent.support.Deadline;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;

/** The reference voltages come from ngspice 39 and from many Newton starts outside this library. */
class CatalogTest {
  /** Starts near each reference point, with the given nodes held there first, and compares. */
  private static void hasPoints(Circuit circuit, String nodes, double[]... points) {
    EquationSystem system = circuit.equations();
    int[] places = Arrays.stream(nodes.split(" ")).mapToInt(system::indexOf).toArray();
    for (double[] point : points) {
      double[] ties = new double[system.size()];
      double[] start = new double[system.size()];
      for (int k = 0; k < places.length; k++) {
        ties[places[k]] = 1e3;
        start[places[k]] = point[k];
      }
      Newton newton = new Newton(system, Deadline.none());
      double[] x =
          newton
              .solveShunted(new Newton.Shunt(ties, start), start, true, Newton.ITERATIONS)
              .flatMap(newton::polish)
              .orElseThrow();
      assertThat(Arrays.stream(places).mapToDouble(i -> x[i]).toArray())
          .containsExactly(point, within(1e-6));
    }
  }

  private static double[] at(double... volts) {
    return volts;
  }

  @Test
  void schmittTrajkovic() {
    hasPoints(
        Catalog.schmittTrajkovic(),
        "1 2 3",
        at(0.668223462, 0.739851162, 9.99999998),
        at(1.13842898, 2.62649494, 3.57840022),
        at(1.17609574, 5.49256279, 1.26882608));
  }

  @Test
  void schmittKumar() {
    hasPoints(
        Catalog.schmittKumar(),
        "1 2 3",
        at(0.710329543, 0.672536679, 9.99999998),
        at(1.7687937, 0.69181042, 7.23878896),
        at(8.63251433, 0.964551225, 1.03823162));
  }

  @Test
  void schmittVazquez() {
    hasPoints(
        Catalog.schmittVazquez(),
        "3 4 5",
        at(1.06006048, 1.04578672, 9.99999824),
        at(2.14466393, 1.07059692, 3.26068364),
        at(5.84559629, 1.09196397, 1.17414642));
  }

  @Test
  void fourTransistor() {
    hasPoints(
        Catalog.fourTransistor(),
        "1 4 5 10 12",
        at(1.77181045, 1.46448984, 1.46448984, 10.4580389, 10.693333),
        at(1.78225527, 7.75037487, 1.47145512, 3.34488062, 10.5226867),
        at(1.76878879, 9.62752385, 1.46256441, 1.54048744, 10.4782338),
        at(1.8194642, 9.03984079, 7.95140142, 1.59429671, 2.89382251),
        at(1.84561547, 8.09278946, 8.09278946, 2.34072668, 2.5760208),
        at(1.78225527, 1.47145512, 7.75037487, 10.2873925, 3.58017474),
        at(1.76701491, 1.46145536, 9.85203515, 10.237182, 1.5421592),
        at(1.81081095, 7.90463994, 9.34164361, 2.7636067, 1.58433668),
        at(1.72777488, 9.75017538, 9.96077103, 1.49796851, 1.50239157));
  }

  @Test
  void twoTransistorsThreeResistors() {
    hasPoints(
        Catalog.twoTransistorsThreeResistors(), "1 2 3", at(1.71339638, 1.51339638, 0.669090846));
  }

  @Test
  void oneTunnelDiode() {
    hasPoints(Catalog.oneTunnelDiode(), "2", at(0.78444167), at(2.27336753), at(3.50469079));
  }

  @Test
  void twoTunnelDiodes() {
    hasPoints(
        Catalog.twoTunnelDiodes(),
        "2 3",
        at(1.05689299, 0.828626137),
        at(1.89280598, 1.67295141),
        at(2.40572131, 0.73934347),
        at(3.01078244, 0.705560377),
        at(3.5116877, 1.80902995),
        at(3.95400769, 3.7542171),
        at(4.13508874, 1.85749173),
        at(5.48268128, 3.70717771),
        at(5.91777373, 3.69304397));
  }

  @Test
  void voltageReference() {
    hasPoints(Catalog.voltageReference(), "4 6 7", at(1.93870578, 1.20262117, 1.52387973));
  }

  @Test
  void differentialPair() {
    hasPoints(Catalog.differentialPair(), "4 5 6", at(5.22910889, 5.22910889, -0.769994711));
  }

  @Test
  void ua733() {
    hasPoints(Catalog.ua733(), "3 19 22", at(2.22440127, 4.61609396, 4.00299992));
  }

  @Test
  void rca3040() {
    hasPoints(Catalog.rca3040(), "7 16 17", at(-1.65444496, 6.38878075, 6.38878075));
  }

  @Test
  void eclSchmitt() {
    hasPoints(Catalog.eclSchmitt(), "3 6 7", at(-0.259699478, -1.11058376, -1.89186556));
  }

  @Test
  void twoResistorsLeaveOnlyAPointThatGminSets() {
    for (double gmin : new double[] {1e-9, 1e-10}) {
      EquationSystem system = Catalog.twoTransistorsTwoResistors().with("gmin", gmin).equations();
      double[] x =
          new Newton(system, Deadline.none())
              .solve(new double[system.size()], true, Newton.ITERATIONS)
              .orElseThrow();
      assertThat(2 * gmin * x[system.indexOf("v(1)")]).isBetween(100e-6, 200e-6);
    }
  }
}
