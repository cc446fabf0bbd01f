package org.quiescent.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.notebook.Quiescent.equations;
import static org.quiescent.notebook.Quiescent.nodal;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.CircuitBuilder;
import org.quiescent.device.Diode;
import org.quiescent.homotopy.Leak;
import org.quiescent.system.Equations;
import tech.tablesaw.api.Table;

class FormulasTest {
  private static final CircuitBuilder FED =
      Circuit.named("fed").voltageSource("V1", "1", "0", 5).resistor("R1", "1", "2", "2k");

  @Test
  void readsAsInATextbook() {
    Circuit divider = FED.resistor("R2", "2", "0", 500).build();
    assertThat(equations(divider).latex())
        .contains("F_{2} &= \\frac{v_{2} - v_{1}}{2000} + \\frac{v_{2}}{500} = 0", "v_{1} - 5 = 0");
    assertThat(equations(nodal(divider)).latex())
        .contains("F_{1} &= \\frac{v_{2} - 5}{2000} + \\frac{v_{2}}{500} = 0");
    assertThat(equations(nodal(divider)).jacobian().latex())
        .contains("F_{1} & 2.5 \\times 10^{-3}");
  }

  @Test
  void aDeviceInJavaIsNamedWithItsInputs() {
    Circuit circuit = FED.branch("B1", "2", "0", v -> 1e-3 * Math.sinh(v)).build();
    assertThat(equations(circuit).toString()).contains("f_1 = a function of [v(2)]  (B1)");
    assertThat(equations(circuit).jacobian().toString()).contains("dF2/dv(2) = 5e-4 + g_1");
  }

  @Test
  void namesStayText() {
    Circuit odd =
        FED.diode("D$}\\href", "2", "a$<b>%", Diode.standard())
            .resistor("R2", "a$<b>%", "0", 1)
            .build();
    for (Formulas formulas : List.of(equations(odd), equations(odd).jacobian())) {
      String bare = formulas.latex().replaceAll("\\\\[\\\\$%{}]", "");
      assertThat(bare).contains("href").doesNotContain("$", "%", "<", "\\href");
      assertThat(bare.chars().filter(c -> c == '{'))
          .hasSameSizeAs(bare.chars().filter(c -> c == '}').toArray());
    }
  }

  @Test
  void aLargeSystemIsSummarised() {
    CircuitBuilder star = FED;
    for (int k = 3; k <= 2000; k++) {
      star = star.resistor("R" + k, "2", "" + k, k).diode("D" + k, "" + k, "0", Diode.standard());
    }
    Formulas formulas = equations(star.build());
    assertThat(formulas.latex())
        .hasSizeLessThan(10_000)
        .contains("\\cdots", "24 of 2001 equations");
    assertThat(formulas.jacobian().latex()).hasSizeLessThan(10_000).contains("2001 by 2001");
  }

  @Test
  void systemsShowThemselvesEvenWithAFreeParameter() {
    Equations circle = Equations.of("x^2 + y^2 = r^2", "x = y");
    assertThat(Displays.mimeBundle(circle).get("text/latex")).contains("x^{2} + y^{2} - r^{2}");
    assertThat(Displays.mimeBundle(circle.with("r", 2).equations()).get("text/latex"))
        .contains("x^{2} + y^{2} - 4 = 0");
  }

  @Test
  void theLeakRuleTakesTheConductanceAtEachNode() {
    Table table =
        equations(FED.resistor("R2", "2", "0", 500).build()).diagonal(Leak.fromCoefficients());
    assertThat(table.doubleColumn(1).asDoubleArray())
        .containsExactly(new double[] {5e-4, 2.5e-3, -1}, within(1e-15));
  }
}
