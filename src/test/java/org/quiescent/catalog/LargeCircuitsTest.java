package org.quiescent.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.notebook.Quiescent.solve;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quiescent.InputException;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.circuit.Circuit;
import org.quiescent.netlist.Netlist;
import org.quiescent.testing.Ngspice;

class LargeCircuitsTest {
  static Stream<Circuit> ofTwoThousandElements() {
    return Stream.of(
        LargeCircuits.amplifierTree(2000),
        LargeCircuits.cmosTree(2000),
        LargeCircuits.diodeMesh(2000));
  }

  @ParameterizedTest
  @MethodSource("ofTwoThousandElements")
  void hasTheSizeAskedForAndAgreesWithNgspice(Circuit circuit) {
    assertThat(circuit.elements().size()).isBetween(1950, 2050);
    Map<String, Double> theirs = Ngspice.operatingPoint(Netlist.write(circuit));
    OperatingPoint ours = solve(circuit).one().get(0);
    for (String node : circuit.nodes()) {
      assertThat(ours.value(node)).as(node).isCloseTo(theirs.get("v(" + node + ")"), within(1e-4));
    }
  }

  @Test
  void eachStageInvertsItsParentsOutput() {
    Circuit tree = LargeCircuits.cmosTree(200);
    OperatingPoint point = solve(tree).one().get(0);
    double gain = -tree.value("Rback5") / tree.value("Rin5");
    assertThat(point.value("out5")).isCloseTo(gain * point.value("out2"), within(0.01));
  }

  @Test
  void tunnelDiodesObeyTheirEquations() {
    OperatingPoint point = solve(LargeCircuits.tunnelDiodes(10)).all().get(0);
    double sum = IntStream.rangeClosed(1, 10).mapToDouble(k -> point.value("x" + k)).sum();
    for (int k = 1; k <= 10; k++) {
      double x = point.value("x" + k);
      assertThat(2.5 * x * x * x - 10.5 * x * x + 11.8 * x + sum).isCloseTo(k, within(1e-9));
    }
  }

  @Test
  void theSmallestSizesSolveAndNonsenseIsRefused() {
    assertThat(solve(LargeCircuits.diodeMesh(1)).one()).hasSize(1);
    assertThat(solve(LargeCircuits.cmosTree(1)).one()).hasSize(1);
    assertThatThrownBy(() -> LargeCircuits.amplifierTree(0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from 1 to");
  }
}
