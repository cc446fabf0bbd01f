package org.quiescent.expression;

import org.quiescent.support.Internal;

/** A variable in an expression; the name is in lower case. */
@Internal
public record Variable(String name) implements Expression {
  @Override
  public String toString() {
    return name;
  }
}
