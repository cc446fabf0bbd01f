package org.quiescent.expression;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.quiescent.support.Spelling;

/** Textbook notation. */
final class LatexPrinter extends Printer {
  private static final Set<String> GREEK =
      Set.of(
          "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda",
          "mu", "nu", "xi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega");

  @Override
  List<?> layout(Expression node) {
    if (!(node instanceof Operation operation)) {
      return List.of(node instanceof Constant c ? number(c.value()) : name(node.toString()));
    }
    Expression a = operation.operand(0);
    Expression b = operation.operand(Math.min(1, operation.operands().size() - 1));
    return switch (operation.operator()) {
      case ADD, SUBTRACT -> sum(operation);
      case MULTIPLY -> product(a, b);
      case DIVIDE -> List.of("\\frac{", a, "}{", b, "}");
      case NEGATE -> List.of("-", trailing(a, PRODUCT));
      case POWER, INTEGER_POWER -> List.of(leading(a, ATOM), "^{", b, "}");
      case EXP -> exponential(a);
      case SQRT -> List.of("\\sqrt{", a, "}");
      case ABS -> List.of("\\left|", a, "\\right|");
      case FLOOR -> List.of("\\left\\lfloor ", a, "\\right\\rfloor ");
      case LOG -> List.of("\\ln", bracketed(a));
      case ATAN -> List.of("\\arctan", bracketed(a));
      case SIN, COS, TANH, MIN, MAX ->
          List.of(
              "\\" + Spelling.fold(operation.operator().name()),
              bracketed(listed(operation.operands())));
      case IF_POSITIVE -> cases(a, b, operation.operand(2));
      case TABLE -> table(operation.operands());
    };
  }

  @Override
  List<?> bracketed(Object piece) {
    return List.of("\\left(", piece, "\\right)");
  }

  @Override
  int binding(Expression node) {
    if (node instanceof Operation operation) {
      return switch (operation.operator()) {
        case DIVIDE, EXP, IF_POSITIVE -> POWER;
        default -> super.binding(node);
      };
    }
    boolean scientific = node instanceof Constant c && number(c.value()).contains("^");
    return scientific ? PRODUCT : super.binding(node);
  }

  private List<?> product(Expression a, Expression b) {
    if (b instanceof Constant && !(leftmost(a) instanceof Constant)) {
      return product(b, a);
    }
    Expression first = leftmost(b);
    if (first instanceof Operation power && binding(first) == POWER) {
      first = power.operand(0);
    }
    boolean digitsMeet = first instanceof Constant && binding(b) > SUM;
    return List.of(leading(a, PRODUCT), digitsMeet ? " \\cdot " : "\\,", trailing(b, PRODUCT));
  }

  private List<?> exponential(Expression exponent) {
    if (exponent instanceof Operation ratio && ratio.operator() == Operator.DIVIDE) {
      return List.of(
          "e^{", leading(ratio.operand(0), PRODUCT), "/", trailing(ratio.operand(1), ATOM), "}");
    }
    return List.of("e^{", exponent, "}");
  }

  private List<?> cases(Expression test, Expression then, Expression otherwise) {
    List<?> condition =
        test instanceof Operation difference && difference.operator() == Operator.SUBTRACT
            ? List.of(difference.operand(0), " > ", difference.operand(1))
            : List.of(test, " > 0");
    return List.of(
        "\\begin{cases} ",
        then,
        " & \\text{if } ",
        condition,
        " \\\\ ",
        otherwise,
        " & \\text{otherwise} \\end{cases}");
  }

  private List<?> table(List<Expression> operands) {
    List<Object> pieces = new ArrayList<>(List.of(operands.get(0)));
    for (int i = 1; i < operands.size(); i += 2) {
      pieces.add(List.of(i == 1 ? ";\\ (" : ", (", listed(operands.subList(i, i + 2)), ")"));
    }
    return List.of("\\operatorname{table}", bracketed(pieces));
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "\\mathrm{NaN}" : value > 0 ? "\\infty " : "-\\infty ";
    }
    String sign = value < 0 ? "-" : "";
    if (Math.abs(value) == Math.PI) {
      return sign + "\\pi ";
    }
    BigDecimal size =
        BigDecimal.valueOf(Math.abs(value)).round(new MathContext(6)).stripTrailingZeros();
    int exponent = size.precision() - size.scale() - 1;
    if (exponent > -3 && exponent < 5) {
      return sign + size.toPlainString();
    }
    String digits = size.movePointLeft(exponent).stripTrailingZeros().toPlainString();
    return sign + (digits.equals("1") ? "" : digits + " \\times ") + "10^{" + exponent + "}";
  }

  private static String name(String name) {
    if (name.length() > 3 && name.charAt(1) == '(' && name.endsWith(")")) {
      return subscripted(name.substring(0, 1), name.substring(2, name.length() - 1));
    }
    int underscore = name.indexOf('_');
    if (underscore > 0 && underscore < name.length() - 1) {
      return subscripted(name.substring(0, underscore), name.substring(underscore + 1));
    }
    int stem = name.length();
    while (stem > 0 && Numbers.isDigit(name.charAt(stem - 1))) {
      stem--;
    }
    return stem > 0 && stem < name.length()
        ? subscripted(name.substring(0, stem), name.substring(stem))
        : symbol(name);
  }

  private static String subscripted(String stem, String index) {
    boolean digits = index.chars().allMatch(c -> Numbers.isDigit((char) c));
    return symbol(stem).strip() + "_{" + (digits ? index : upright(index)) + "}";
  }

  private static String symbol(String name) {
    if (GREEK.contains(name)) {
      return "\\" + name + " ";
    }
    return name.length() == 1 && Character.isLetter(name.charAt(0)) ? name : upright(name);
  }

  /** Any text, such that it can neither end the formula nor start a command or a tag. */
  static String upright(String text) {
    StringBuilder escaped = new StringBuilder("\\mathrm{");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '_', '$', '%', '&', '#', '{', '}' -> escaped.append('\\').append(c);
        case '\\' -> escaped.append("\\backslash ");
        case '^' -> escaped.append("\\wedge ");
        case '~' -> escaped.append("\\sim ");
        case '<' -> escaped.append("\\lt ");
        case '>' -> escaped.append("\\gt ");
        case '+', '-', '*', '\'' -> escaped.append('{').append(c).append('}');
        default -> escaped.append(c <= ' ' || c == '`' ? "\\ " : String.valueOf(c));
      }
    }
    return escaped.append('}').toString();
  }
}
