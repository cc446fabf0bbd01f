package org.quiescent.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quiescent.catalog.Catalog;
import org.quiescent.support.Deadline;
import org.quiescent.system.EquationSystem;

class CircuitProofTest {
  @Test
  void fourTransistorsHaveNinePoints() {
    EquationSystem system = Catalog.fourTransistor().equations();
    Verdict verdict = Prover.prove(system, Region.standard(system), List.of(), Deadline.none());
    assertThat(verdict.complete()).isTrue();
    assertThat(verdict.roots()).hasSize(9);
  }
}
