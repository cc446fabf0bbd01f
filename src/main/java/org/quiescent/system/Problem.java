package org.quiescent.system;

import org.quiescent.InputException;

/** Anything that can be solved: a circuit or a plain system of equations. */
public interface Problem {
  /** The title that results carry. */
  String name();

  /** The equations F(x) = 0. */
  EquationSystem equations();

  /** A copy in which a parameter, such as an element's value, is changed. */
  default Problem with(String parameter, double value) {
    throw new InputException(name() + " has no parameter \"" + parameter + "\" to change.");
  }

  /** The number that {@link #with} would change. */
  default double value(String parameter) {
    throw new InputException(name() + " has no parameter \"" + parameter + "\".");
  }
}
