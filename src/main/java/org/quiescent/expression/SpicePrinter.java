package org.quiescent.expression;

import java.util.ArrayList;
import java.util.List;
import org.quiescent.support.Internal;

/** Writes an expression so that it has the same value in a B source of ngspice. */
@Internal
public final class SpicePrinter extends TextPrinter {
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
    if (node instanceof Operation power
        && power.operator() == Operator.INTEGER_POWER
        && power.operand(1) instanceof Constant exponent
        && exponent.value() % 2 != 0) {
      // ngspice's ^ drops the sign of the base.
      return List.of("pwr", bracketed(listed(power.operands())));
    }
    return super.layout(node);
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
