package org.quiescent.expression;

import java.util.List;
import org.quiescent.support.Spelling;

/** The notation that {@link Parser} reads. */
class TextPrinter extends Printer {
  @Override
  List<?> layout(Expression node) {
    if (node instanceof Constant constant && !Double.isFinite(constant.value())) {
      return List.of(
          Double.isNaN(constant.value()) ? "(0/0)" : constant.value() > 0 ? "(1/0)" : "-1/0");
    }
    if (!(node instanceof Operation operation)) {
      return List.of(node.toString());
    }
    Expression a = operation.operand(0);
    Expression b = operation.operand(Math.min(1, operation.operands().size() - 1));
    return switch (operation.operator()) {
      case ADD, SUBTRACT -> sum(operation);
      case MULTIPLY -> List.of(leading(a, PRODUCT), "*", trailing(b, POWER));
      case DIVIDE -> List.of(leading(a, PRODUCT), "/", trailing(b, POWER));
      case NEGATE -> List.of("-", trailing(a, PRODUCT));
      case POWER, INTEGER_POWER -> List.of(leading(a, ATOM), "^", leading(b, ATOM));
      case IF_POSITIVE -> List.of("(", a, " > 0 ? ", b, " : ", operation.operand(2), ")");
      case LOG -> List.of("ln", bracketed(a));
      default ->
          List.of(
              Spelling.fold(operation.operator().name()), bracketed(listed(operation.operands())));
    };
  }

  @Override
  final List<?> bracketed(Object piece) {
    return List.of("(", piece, ")");
  }
}
