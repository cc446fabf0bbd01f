package org.quiescent.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quiescent.notebook.Quiescent.scaling;
import static org.quiescent.notebook.Quiescent.solve;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import org.quiescent.InputException;
import org.quiescent.analysis.Methods;
import org.quiescent.catalog.LargeCircuits;
import org.quiescent.circuit.Circuit;
import org.quiescent.homotopy.Homotopies;

class ScalingTest {
  @Test
  void givesOneCurvePerFamilyInRisingSize() {
    Scaling times =
        scaling(
            List.of(48, 12),
            n -> solve(LargeCircuits.diodeMesh(n)),
            n -> solve(LargeCircuits.diodeMesh(n)).by(Homotopies.newtonFixedPoint()));
    assertThat(times.table().doubleColumn("unknowns").asDoubleArray())
        .containsExactly(6, 18, 6, 18);
    assertThat(times.plot().getStyler().isYAxisLogarithmic()).isTrue();
    assertThat(times.plot().getSeriesCollection())
        .filteredOn(XYSeries::isShowInLegend)
        .extracting(XYSeries::getName)
        .satisfiesExactly(
            name -> assertThat(name).startsWith("default, slope"),
            name -> assertThat(name).startsWith("newton-fixed-point, slope"));
  }

  @Test
  void aFailureHasNoTime() {
    Circuit hopeless =
        Circuit.named("No root").behaviouralCurrent("B1", "a", "0", "1 + v(a)^2").build();
    Scaling times = scaling(List.of(1), n -> solve(hopeless).by(Methods.newton()));
    assertThat(times.table().doubleColumn("time [ms]").countMissing()).isEqualTo(1);
    assertThat(Displays.mimeBundle(times)).containsKey("image/png");
  }

  @Test
  void refusesSizesThatNoLogarithmicAxisHolds() {
    assertThatThrownBy(() -> scaling(List.of(0), n -> solve(LargeCircuits.diodeMesh(10))))
        .isInstanceOf(InputException.class);
  }
}
