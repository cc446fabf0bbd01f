package org.quiescent.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quiescent.homotopy.Homotopies.newtonHomotopy;
import static org.quiescent.notebook.Quiescent.compare;
import static org.quiescent.notebook.Quiescent.nodal;
import static org.quiescent.notebook.Quiescent.reorder;
import static org.quiescent.notebook.Quiescent.save;
import static org.quiescent.notebook.Quiescent.schematic;
import static org.quiescent.notebook.Quiescent.solve;
import static org.quiescent.notebook.Quiescent.sweep;
import static org.quiescent.notebook.Quiescent.trace;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quiescent.InputException;
import org.quiescent.catalog.Examples;
import org.quiescent.circuit.Circuit;
import org.quiescent.system.Equations;

class NewcomerMistakesTest {
  private final Circuit latch = Examples.latch();

  @Test
  void aMisspeltNodeIsNamed() {
    Circuit slip = latch.toBuilder().layout("").resistor("RL", "bq", "0", "1k").build();
    String note = "Node bq is joined to nothing but RL.";
    assertThat(solve(slip).one().toString()).contains(note);
    assertThat(Displays.mimeBundle(slip).get("text/plain")).contains(note);
    Circuit probed = latch.toBuilder().vcvs("E1", "difference", "0", "q", "qb", 1).build();
    assertThat(solve(probed).one().toString()).doesNotContain("joined to nothing");
  }

  @Test
  void aFileOfAnotherFormatIsNotWritten(@TempDir Path folder) {
    Trace run = trace(latch).run();
    assertThatThrownBy(() -> save(run.plot(), folder.resolve("path.svg").toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(".png");
    assertThatThrownBy(() -> save(run.table(), folder.resolve("latch.cir").toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(".csv");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSchematicRefusesAnotherCircuitsPoint() {
    Circuit ring = Examples.ringOscillator();
    assertThatThrownBy(() -> schematic(latch, solve(ring).one().get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Latch has no v(n1)");
    assertThat(schematic(latch, solve(nodal(latch)).one().get(0)).svg()).contains("1.65");
  }

  @Test
  void anEmptyChartSaysWhy() {
    assertThat(trace(Equations.of("log(x) = 1")).by(newtonHomotopy()).run().plot().getTitle())
        .endsWith("(no solution: no start)");
    assertThat(sweep(Equations.of("x^2 = p").with("p", -1), "p", -2, -1).plot().getTitle())
        .endsWith("(no point found)");
  }

  @Test
  void anUnknownMayBeNamedLikeAHeading() {
    Equations odd = Equations.of("stability = p", "ending = 1", "method = 2").with("p", 1);
    assertThat(sweep(odd, "p", 0, 1).table().columnNames()).contains("stability", "stability′");
    assertThat(compare(trace(odd)).ends("ending", "method").columnNames())
        .containsExactly("method", "ending", "method′", "ending′");
  }

  @Test
  void aMissingOrUnknownNameGetsTheChoices() {
    assertThatThrownBy(() -> reorder(latch)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> trace(latch).run().plotAgainst("time", "v(q)"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("time", "\"arc\"");
  }
}
