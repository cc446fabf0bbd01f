package org.quiescent.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.homotopy.Homotopies.fixedPoint;
import static org.quiescent.homotopy.Homotopies.newtonFixedPoint;
import static org.quiescent.homotopy.Homotopies.newtonHomotopy;
import static org.quiescent.notebook.Quiescent.solve;
import static org.quiescent.notebook.Quiescent.survey;
import static org.quiescent.notebook.Quiescent.trace;
import static org.quiescent.tracking.Trackers.augmentedJacobian;
import static org.quiescent.tracking.Trackers.spherical;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.catalog.Catalog;
import org.quiescent.circuit.Circuit;
import org.quiescent.homotopy.Homotopy;
import org.quiescent.homotopy.Leak;
import org.quiescent.notebook.Points;
import org.quiescent.notebook.Trace;
import org.quiescent.notebook.Tracer;
import org.quiescent.system.Start;
import org.quiescent.tracking.Ending;
import org.quiescent.tracking.Tracker;
import tech.tablesaw.api.Table;

/** The claims of the notebook on the Newton-fixed-point homotopy. */
class YamamuraTest {
  private static final List<Circuit> CIRCUITS =
      List.of(
          Catalog.voltageReference(),
          Catalog.differentialPair(),
          Catalog.ua733(),
          Catalog.rca3040(),
          Catalog.eclSchmitt());

  @Test
  void allThreeHomotopiesSolveAllFiveCircuits() {
    for (Circuit circuit : CIRCUITS) {
      Points all = solve(circuit).all();
      for (Tracker tracker : List.of(spherical(), augmentedJacobian())) {
        for (Homotopy homotopy : List.of(newtonHomotopy(), fixedPoint(), newtonFixedPoint())) {
          Trace run = trace(circuit).by(homotopy).along(tracker).untilFirstSolution().run();
          String what = circuit.name() + ", " + homotopy.name() + ", " + tracker.name();
          assertThat(run.ending()).as(what).isEqualTo(Ending.SOLVED);
          OperatingPoint found = run.points().get(0);
          assertThat(all)
              .as(what)
              .anySatisfy(
                  point ->
                      point
                          .values()
                          .forEach(
                              (name, value) ->
                                  assertThat(found.value(name)).isCloseTo(value, within(1e-6))));
        }
      }
    }
  }

  @Test
  void theMinusSignMakesPathsArriveAndTheUnitsShortenThem() {
    Tracer tracer = trace(Catalog.schmittTrajkovic()).untilFirstSolution();
    Table table =
        survey(
                Start.sample(10, -5, 5),
                tracer.by(fixedPoint().leak(Leak.identity())),
                tracer.by(fixedPoint().leak(Leak.of(1, 1))),
                tracer)
            .table();
    assertThat(table.doubleColumn("solved").asList()).containsExactly(0.0, 10.0, 10.0);
    assertThat(table.doubleColumn("first is stable").asList()).containsExactly(0.0, 10.0, 10.0);
    assertThat(table.doubleColumn("mean length").get(2))
        .isLessThan(table.doubleColumn("mean length").get(1) / 10);
  }
}
