package org.quiescent.homotopy;

import java.util.Optional;
import java.util.function.BiFunction;
import org.quiescent.support.Internal;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Problem;

/** A homotopy with the summand (1 − λ)·A·(x − a), whose matrix A can be chosen. */
public final class LeakyHomotopy implements Homotopy {
  private final String name;
  private final Leak leak;
  private final BiFunction<EquationSystem, Anchor, Embedding> recipe;
  private final boolean solvesZeroGainFirst;

  LeakyHomotopy(String name, Leak leak, BiFunction<EquationSystem, Anchor, Embedding> recipe) {
    this(name, leak, recipe, false);
  }

  LeakyHomotopy(
      String name,
      Leak leak,
      BiFunction<EquationSystem, Anchor, Embedding> recipe,
      boolean solvesZeroGainFirst) {
    this.name = name;
    this.leak = leak;
    this.recipe = recipe;
    this.solvesZeroGainFirst = solvesZeroGainFirst;
  }

  /** A copy with the conductance G, in siemens, at each node, and 1 kΩ in each source. */
  public LeakyHomotopy leak(double conductance) {
    return leak(Leak.of(conductance, Leak.USUAL_RESISTANCE));
  }

  /** A copy with another matrix A. */
  public LeakyHomotopy leak(Leak matrix) {
    return new LeakyHomotopy(name, matrix, recipe, solvesZeroGainFirst);
  }

  @Override
  public Embedding embed(Problem problem, double[] a) {
    EquationSystem system = problem.equations();
    return recipe.apply(system, new Anchor(leak.diagonal(system), a));
  }

  @Internal
  @Override
  public Optional<Prelude> prelude(Problem problem) {
    return solvesZeroGainFirst
        ? Optional.of(
            new Prelude(
                problem.equations().withoutGain(), Homotopies.variableStimulus().leak(leak)))
        : Optional.empty();
  }

  @Override
  public String name() {
    return leak.toString().isEmpty() ? name : name + " (" + leak + ")";
  }

  @Override
  public String toString() {
    return name();
  }
}
