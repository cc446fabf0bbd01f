package org.quiescent.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.expression.Expression.parse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TapeTest {
  /** Every operator, with arguments inside its domain. */
  private static final List<String> FORMS =
      List.of(
          "A + B",
          "A - B",
          "A*B",
          "A/(2 + B^2)",
          "-A",
          "A^3",
          "(2 + A^2)^-2",
          "(1 + A^2)^sin(B)",
          "exp(sin(A))",
          "ln(1 + A^2)",
          "sqrt(1 + A^2)",
          "sin(A)",
          "cos(A)",
          "atan(A)",
          "tanh(A)",
          "abs(A)",
          "floor(A/7 + 0.3)",
          "min(A, B)",
          "max(A, B)",
          "A > 0.1 ? B : A",
          "table(A, -1.1, 2, 0.3, -1, 0.7, 0, 2.1, 5)");

  /** The value, then the slopes by x and by y. */
  static double[] evaluate(Expression expression, double x, double y) {
    Tape tape = Tape.of(List.of(expression), List.of("x", "y"));
    double[] value = new double[1];
    double[] slopes = new double[2];
    double[] scratch = new double[tape.scratchSize()];
    Arrays.fill(scratch, Double.NaN);
    tape.evaluate(new double[] {x, y}, value, slopes, scratch);
    return new double[] {value[0], slopes[0], slopes[1]};
  }

  private static String formula(Random random, int depth) {
    if (depth == 0) {
      return List.of("x", "y", "x", "y", "-1.5", "0.25").get(random.nextInt(6));
    }
    return FORMS
        .get(random.nextInt(FORMS.size()))
        .replace("A", "(" + formula(random, depth - 1) + ")")
        .replace("B", "(" + formula(random, depth - 1) + ")");
  }

  @Property(seed = "4", tries = 600)
  void slopesAgreeWithDifferencesAndTextParsesBack(@ForAll long seed) {
    Random random = new Random(seed);
    Expression f = parse(formula(random, 3));
    double x = 3 * random.nextDouble() - 1.5;
    double y = 3 * random.nextDouble() - 1.5;
    Map<String, Double> at = Map.of("x", x, "y", y);
    double h = 1e-6;
    double[] differences = {
      (f.value(Map.of("x", x + h, "y", y)) - f.value(Map.of("x", x - h, "y", y))) / (2 * h),
      (f.value(Map.of("x", x, "y", y + h)) - f.value(Map.of("x", x, "y", y - h))) / (2 * h)
    };
    double[] taped = evaluate(f, x, y);
    double scale = 1 + Math.abs(taped[0]) + Math.abs(taped[1]) + Math.abs(taped[2]);

    assertThat(taped[0]).isEqualTo(f.value(at));
    assertThat(parse(f.toString()).value(at)).isCloseTo(taped[0], within(1e-12 * scale));
    for (int i = 0; i < 2; i++) {
      assertThat(taped[i + 1]).as("%s", f).isCloseTo(differences[i], within(1e-6 * scale));
      assertThat(f.derivative(i == 0 ? "x" : "y").value(at))
          .isCloseTo(taped[i + 1], within(1e-11 * scale));
    }
  }

  @Test
  void slopesStayFinite() {
    assertThat(evaluate(parse("sqrt(x) + y^0.3"), 0, 0)).containsExactly(0, 1e8, 1e8);
    assertThat(evaluate(parse("x*sqrt(x) + sqrt(max(y, 0))"), 0, -1)).containsExactly(0, 0, 0);
    assertThat(evaluate(parse("x > 0 ? ln(x) : y"), -1, 2)).containsExactly(2, 0, 1);
    assertThat(evaluate(parse("x^y"), 0, 2)).containsExactly(0, 0, 0);
  }

  @Test
  void theExponentialGoesOnAlongItsTangent() {
    double edge = Math.exp(Exponential.LIMIT);
    assertThat(evaluate(parse("exp(x)"), Exponential.LIMIT + 999, 0))
        .containsExactly(1000 * edge, edge, 0);
    assertThat(parse("exp(x)").value(Map.of("x", 1299.0))).isInfinite();
  }

  @Test
  void outputsShareSubexpressions() {
    List<String> inputs = List.of("x", "Y");
    Tape tape =
        Tape.of(List.of(parse("sin(x*y)"), parse("y"), parse("sin(x*y)"), parse("2")), inputs);
    double[] outputs = new double[4];
    double[] slopes = new double[8];
    tape.evaluate(new double[] {0, 3}, outputs, slopes, new double[tape.scratchSize()]);

    assertThat(outputs).containsExactly(0, 3, 0, 2);
    assertThat(slopes).containsExactly(3, 0, 0, 1, 3, 0, 0, 0);
    assertThat(tape.scratchSize())
        .isEqualTo(Tape.of(List.of(parse("sin(x*y)"), parse("2")), inputs).scratchSize());
    assertThatThrownBy(() -> Tape.of(List.of(parse("z")), inputs)).hasMessageContaining("\"z\"");
  }
}
