package org.quiescent.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.quiescent.analysis.Stability;
import org.quiescent.circuit.Circuit;
import org.quiescent.notebook.Quiescent;

/** The expected voltages are ngspice 39's. */
class ExamplesTest {
  private static void assertPoints(Circuit circuit, String unknown, double... volts) {
    double[] found =
        Quiescent.solve(circuit).all().stream()
            .mapToDouble(point -> point.value(unknown))
            .sorted()
            .toArray();
    assertThat(found).containsExactly(volts, within(2e-5));
  }

  @Test
  void theLatchHasThreePoints() {
    assertPoints(Examples.latch(), "v(q)", 0, 1.65, 3.3);
  }

  @Test
  void theRingRestsOnlyAtHalfOfTheSupply() {
    assertPoints(Examples.ringOscillator(), "v(n2)", 1.65);
    assertThat(Quiescent.solve(Examples.ringOscillator()).one().get(0).stability())
        .isEqualTo(Stability.OSCILLATORY);
  }

  @Test
  void theStartUpDiodeLeavesOnlyTheWantedPoint() {
    assertPoints(Examples.bandgap(), "v(ref)", 0.001006, 0.481705, 1.195384);
    assertPoints(Examples.bandgapWithStartUp(), "v(ref)", 1.195412);
  }

  @Test
  void theSchmittTriggerIsInsideItsWindow() {
    assertPoints(Examples.schmittTrigger(), "v(out)", 2.974342, 5.958567, 9);
  }
}
