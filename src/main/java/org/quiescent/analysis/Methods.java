package org.quiescent.analysis;

import java.util.ArrayList;
import java.util.List;
import org.quiescent.InputException;
import org.quiescent.circuit.Circuit;
import org.quiescent.homotopy.Homotopies;
import org.quiescent.homotopy.Homotopy;
import org.quiescent.homotopy.ParameterRamp;
import org.quiescent.support.Internal;
import org.quiescent.support.Spelling;
import org.quiescent.tracking.Limits;
import org.quiescent.tracking.Trackers;

/**
 * Newton's method and the aids that simulators add to it, as surveyed in Trajković, "Homotopy
 * Methods for Computing DC Operating Points". Each stops at its first solution.
 */
public final class Methods {
  private static final double INCREMENT = 0.05;
  private static final double HOT_CELSIUS = 400;

  private Methods() {}

  /** Newton's method with SPICE's junction limiting: x ← x − J(x)⁻¹·F(x). */
  public static Method newton() {
    return new Method("newton", Iterations::newton);
  }

  /**
   * Newton's method with each step halved until it lowers ‖F‖ (Armijo's rule), and no limiting. It
   * stalls at a local minimum of ‖F‖.
   */
  public static Method dampedNewton() {
    return new Method("damped-newton", Iterations::damped);
  }

  /** Turns all sources up from zero in steps, with Newton's method at each. */
  public static Method sourceStepping() {
    return stepping("source-stepping", Homotopies.sourceRamp());
  }

  /** Lowers a conductance from each node to ground in steps, with Newton's method at each. */
  public static Method gminStepping() {
    return stepping("gmin-stepping", Homotopies.gminRamp());
  }

  /**
   * Steps from the given temperature, in °C, to the circuit's own, with Newton's method at each.
   */
  public static Method temperatureSweep(double from) {
    return stepping(
        "temperature-sweep",
        (problem, a) -> {
          if (!(problem instanceof Circuit circuit)) {
            throw new InputException(
                "A temperature sweep needs a circuit; " + problem.name() + " has no temperature.");
          }
          double to = circuit.value("temp");
          return new ParameterRamp(circuit, "temp", lambda -> to + (1 - lambda) * (from - to), a);
        });
  }

  /**
   * Puts a capacitor at each node and an inductor in each source, and integrates until the circuit
   * comes to rest. Like a real circuit, it does not come to rest at an unstable point.
   */
  public static Method pseudoTransient() {
    return new Method("pseudo-transient", PseudoTransient::run);
  }

  private static Method stepping(String name, Homotopy ramp) {
    Method method = Method.of(ramp, Trackers.lambdaStepping(INCREMENT));
    return new Method(
        name,
        request ->
            method.run(request.within(request.limits().withGoal(Limits.Goal.FIRST_SOLUTION))));
  }

  /** Every method that the command line knows, with its default settings. */
  @Internal
  public static List<Method> all() {
    List<Method> all = new ArrayList<>(List.of(newton(), dampedNewton()));
    for (Homotopy homotopy :
        List.of(
            Homotopies.newtonHomotopy(),
            Homotopies.fixedPoint(),
            Homotopies.newtonFixedPoint(),
            Homotopies.standard(),
            Homotopies.variableStimulus(),
            Homotopies.variableStimulusTerms(),
            Homotopies.modifiedVariableStimulus(),
            Homotopies.variableGain(),
            Homotopies.hybrid(),
            Homotopies.sourceRamp(),
            Homotopies.gminRamp())) {
      all.add(Method.of(homotopy, Trackers.augmentedJacobian()));
    }
    all.addAll(
        List.of(
            sourceStepping(), gminStepping(), temperatureSweep(HOT_CELSIUS), pseudoTransient()));
    return all;
  }

  /** The method with the given name. */
  @Internal
  public static Method named(String name) {
    List<Method> all = all();
    return all.stream()
        .filter(method -> method.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> Spelling.unknown("method", name, all.stream().map(Method::name).toList()));
  }
}
