package org.quiescent.expression;

import java.util.ArrayList;
import java.util.List;
import org.quiescent.support.Internal;

/** Writes an expression so that it has the same value in a B source of ngspice. */
@Internal
public final class SpicePrinter extends TextPrinter {
  private static final double TINY = 1e-100;

  private SpicePrinter() {}

  /** The text of the expression. */
  public static String text(Expression expression) {
    return new SpicePrinter().print(expression);
  }

  @Override
  List<?> layout(Expression node) {
    if (node instanceof Operation operation && operation.operator() == Operator.TABLE) {
      return levelled(operation.operands());
    }
    if (binding(node) != POWER || !(((Operation) node).operand(1) instanceof Constant exponent)) {
      return super.layout(node);
    }
    // ngspice starts with every node at 0 V, and gives up on an infinite power or slope there.
    Expression base = ((Operation) node).operand(0);
    double n = exponent.value();
    if (n < 0) {
      return bracketed(new Constant(1).over(base.pow(-n)));
    }
    if (n < 1) {
      return List.of(bracketed(base.plus(TINY)), "^", exponent);
    }
    // Its ^ drops the sign of the base.
    return n % 2 == 1
        ? List.of("pwr", bracketed(listed(List.of(base, exponent))))
        : super.layout(node);
  }

  /** ngspice's pwl continues its end pieces, so a level one is added at each end. */
  private List<?> levelled(List<Expression> operands) {
    int last = operands.size() - 2;
    Expression span = operands.get(last).minus(operands.get(1));
    List<Expression> arguments = new ArrayList<>(operands);
    arguments.addAll(List.of(operands.get(last).plus(span), operands.get(last + 1)));
    arguments.addAll(1, List.of(operands.get(1).minus(span), operands.get(2)));
    return List.of("pwl", bracketed(listed(arguments)));
  }
}
