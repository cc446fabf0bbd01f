package org.quiescent.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.homotopy.Homotopies.fixedPoint;
import static org.quiescent.homotopy.Homotopies.modifiedVariableStimulus;
import static org.quiescent.homotopy.Homotopies.variableGain;
import static org.quiescent.homotopy.Homotopies.variableStimulus;
import static org.quiescent.homotopy.Homotopies.variableStimulusTerms;
import static org.quiescent.notebook.Quiescent.compare;
import static org.quiescent.notebook.Quiescent.nodal;
import static org.quiescent.notebook.Quiescent.printed;
import static org.quiescent.notebook.Quiescent.solve;
import static org.quiescent.notebook.Quiescent.survey;
import static org.quiescent.notebook.Quiescent.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.catalog.Catalog;
import org.quiescent.circuit.Circuit;
import org.quiescent.homotopy.Leak;
import org.quiescent.notebook.Comparison;
import org.quiescent.notebook.Points;
import org.quiescent.notebook.Trace;
import org.quiescent.notebook.Tracer;
import org.quiescent.system.Start;
import org.quiescent.tracking.Ending;
import tech.tablesaw.api.Table;

/** The claims of the notebook on "Homotopy using Matlab". */
class KumarTest {
  @Test
  void bothFormulationsHaveTheSamePoints() {
    Map.of(
            Catalog.schmittTrajkovic(),
            3,
            Catalog.schmittKumar(),
            3,
            Catalog.fourTransistor(),
            9,
            Catalog.twoTransistorsThreeResistors(),
            1)
        .forEach(
            (circuit, count) -> {
              Points modified = solve(circuit).all();
              Points nodal = solve(nodal(circuit)).all();
              assertThat(modified).hasSize(count);
              assertThat(nodal).hasSize(count);
              for (int k = 0; k < count; k++) {
                OperatingPoint expected = modified.get(k);
                assertThat(nodal.get(k).stability()).isEqualTo(expected.stability());
                nodal
                    .get(k)
                    .values()
                    .forEach(
                        (name, value) ->
                            assertThat(value).isCloseTo(expected.value(name), within(1e-9)));
              }
            });
  }

  @Test
  void theHomotopiesReachAPointInBothFormulations() {
    Circuit schmitt = Catalog.schmittKumar();
    List<Tracer> tracers =
        Stream.of(
                fixedPoint(),
                variableStimulus(),
                variableStimulusTerms(),
                variableGain(),
                modifiedVariableStimulus())
            .map(h -> trace(schmitt).by(h.leak(Leak.fromCoefficients())).untilFirstSolution())
            .toList();
    // In nodal form Vin is a constant, which F(λx) leaves across Q1's junction at λ = 0.
    List<Tracer> forNodal = tracers.subList(0, 4);
    List<Trace> runs = new ArrayList<>(compare(tracers).traces());
    runs.addAll(compare(List.of(nodal(schmitt)), forNodal).traces());
    for (Trace run : runs) {
      double found = run.points().get(0).value("v(1)");
      assertThat(List.of(0.710329543, 1.7687937, 8.63251433))
          .anyMatch(root -> Math.abs(root - found) < 1e-6);
    }
  }

  @Test
  void aSearchFindsAPathThroughAllNinePoints() {
    Tracer tracer =
        trace(Catalog.fourTransistor())
            .by(modifiedVariableStimulus().leak(Leak.fromCoefficients()));
    Points points = survey(Start.sample(8, 0, 12), tracer).best().get(0).run().points();
    assertThat(points.stream().mapToDouble(point -> point.value("v(10)")).sorted().toArray())
        .containsExactly(
            new double[] {
              1.49796851,
              1.54048744,
              1.59429671,
              2.34072668,
              2.76360670,
              3.34488062,
              10.2371820,
              10.2873925,
              10.4580389
            },
            within(1e-6));
  }

  @Test
  void theReportsSchmittTableIsWithinSevenMillivolts() {
    Table gaps =
        printed("7.1")
            .row("v(3)", 1.0383, 7.2355)
            .row("v(1)", 8.6257, 1.7692)
            .largestDifferences(solve(Catalog.schmittKumar()).all());
    assertThat(gaps.stringColumn("nearest").asList()).containsExactly("point 3", "point 2");
    assertThat(gaps.stringColumn("in").asList()).containsExactly("v(1)", "v(3)");
    assertThat(gaps.doubleColumn("largest Δ").asList()).containsExactly(0.0068, 0.0033);
  }

  @Test
  void withoutGminTheTwoResistorPathEscapesAsLambdaNearsOne() {
    Tracer tracer = trace(Catalog.twoTransistorsTwoResistors().with("gmin", 0));
    Comparison runs = compare(tracer.from(Start.at(0.854, 0.24, 0.0082)));
    assertThat(runs.traces().get(0).ending()).isEqualTo(Ending.UNBOUNDED);
    Table ends = runs.withPrinted("lambda", 0.9987).ends("lambda");
    assertThat(ends.doubleColumn("λ").get(0)).isBetween(0.9999, 1.0);
    assertThat(ends.doubleColumn("printed λ").asList()).containsExactly(0.9987);
  }
}
