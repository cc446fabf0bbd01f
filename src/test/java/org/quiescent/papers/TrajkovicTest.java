package org.quiescent.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.analysis.Methods.dampedNewton;
import static org.quiescent.analysis.Methods.gminStepping;
import static org.quiescent.analysis.Methods.newton;
import static org.quiescent.analysis.Methods.pseudoTransient;
import static org.quiescent.analysis.Methods.sourceStepping;
import static org.quiescent.analysis.Methods.temperatureSweep;
import static org.quiescent.homotopy.Homotopies.fixedPoint;
import static org.quiescent.homotopy.Homotopies.sourceRamp;
import static org.quiescent.notebook.Quiescent.survey;
import static org.quiescent.notebook.Quiescent.trace;
import static org.quiescent.tracking.Trackers.augmentedJacobian;
import static org.quiescent.tracking.Trackers.lambdaStepping;
import static org.quiescent.tracking.Trackers.normalFlow;
import static org.quiescent.tracking.Trackers.ode;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quiescent.analysis.Method;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.catalog.Catalog;
import org.quiescent.circuit.Circuit;
import org.quiescent.device.Diode;
import org.quiescent.homotopy.Homotopy;
import org.quiescent.notebook.Trace;
import org.quiescent.notebook.Tracer;
import org.quiescent.system.Start;
import org.quiescent.tracking.Tracker;

/** The claims of the notebook on "Homotopy Methods for Computing DC Operating Points". */
class TrajkovicTest {
  private static final Tracer SCHMITT = trace(Catalog.schmittTrajkovic()).from(Start.random(1));

  @Test
  void onePathMeetsAllThreePointsUnderEachTracker() {
    for (Tracker tracker : List.of(augmentedJacobian(), normalFlow(), ode())) {
      Trace run = SCHMITT.along(tracker).run();
      assertThat(run.points().stream().mapToDouble(point -> point.value("v(2)")).toArray())
          .as(tracker.name())
          .containsExactly(new double[] {0.739851162, 2.62649494, 5.49256279}, within(1e-6));
      assertThat(run.folds()).hasSize(2);
    }
  }

  @Test
  void steppingInLambdaMeetsOnlyOne() {
    assertThat(SCHMITT.along(lambdaStepping(0.02)).run().points()).hasSize(1);
  }

  @Test
  void someStartsGiveThreePointsAndOthersOne() {
    assertThat(survey(Start.sample(20, 0, 1), SCHMITT).pointsMet().columnNames())
        .containsExactly("method", "1 point", "3 points", "best start");
  }

  @Test
  void everyAidFailsOnAGatedRingAndHomotopiesDoNot() {
    Tracer ring = trace(gatedRing()).untilFirstSolution();
    for (Method aid :
        List.of(
            newton(),
            dampedNewton(),
            sourceStepping(),
            gminStepping(),
            temperatureSweep(400),
            pseudoTransient())) {
      assertThat(ring.by(aid).run().points()).as(aid.name()).isEmpty();
    }
    for (Homotopy homotopy : List.of(fixedPoint(), sourceRamp())) {
      OperatingPoint point = ring.by(homotopy).run().points().get(0);
      // By symmetry each stage's output equals its input.
      double stage = point.value("n1");
      assertThat(point.value("en") / 2 * (1 + Math.tanh(200 * (point.value("ref") - stage))))
          .isCloseTo(stage, within(1e-6));
      assertThat(point.value("en")).isCloseTo(5, within(1e-6));
    }
  }

  private static Circuit gatedRing() {
    return Circuit.named("Gated ring")
        .voltageSource("Vcc", "vcc", "0", 5)
        .resistor("Rd", "vcc", "ref", "4.7k")
        .diode("D1", "ref", "0", Diode.standard())
        .resistor("Ra", "vcc", "p", "47k")
        .resistor("Rb", "p", "0", "10k")
        .resistor("Rh", "en", "p", "100k")
        .behaviouralVoltage("B0", "en", "0", "v(vcc)/2 * (1 + tanh(200*v(p,ref)))")
        .behaviouralVoltage("B1", "o1", "0", "v(en)/2 * (1 + tanh(200*v(ref,n1)))")
        .resistor("R1", "o1", "n2", "10k")
        .behaviouralVoltage("B2", "o2", "0", "v(en)/2 * (1 + tanh(200*v(ref,n2)))")
        .resistor("R2", "o2", "n3", "10k")
        .behaviouralVoltage("B3", "o3", "0", "v(en)/2 * (1 + tanh(200*v(ref,n3)))")
        .resistor("R3", "o3", "n1", "10k")
        .build();
  }
}
