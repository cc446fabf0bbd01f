package org.quiescent.expression;

import org.quiescent.support.Internal;

/** A number in an expression. */
@Internal
public record Constant(double value) implements Expression {
  /** Creates the constant; −0 becomes 0. */
  public Constant {
    value += 0.0;
  }

  static boolean is(Expression expression, double value) {
    return expression instanceof Constant constant && constant.value == value;
  }

  @Override
  public String toString() {
    return Numbers.plain(value);
  }
}
