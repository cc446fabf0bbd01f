package org.quiescent.homotopy;

import org.quiescent.system.Problem;

/** A homotopy with no settings. */
record NamedHomotopy(String name, Homotopy recipe) implements Homotopy {
  @Override
  public Embedding embed(Problem problem, double[] a) {
    return recipe.embed(problem, a);
  }

  @Override
  public String toString() {
    return name;
  }
}
