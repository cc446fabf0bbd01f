package org.quiescent.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.expression.Expression.parse;
import static org.quiescent.expression.Expression.variable;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quiescent.InputException;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -9
          (-2)^3; -8
          2^x^2; 512
          2**-1*x; 1.5
          1 - x - 2; -4
          12/x/2; 2
          1k*x + 2m; 3000.002
          X > 2 ? 5 : 6; 5
          x > 3 ? 1 : x >= 3 ? 2 : 3; 2
          (x < 3) + 2*(x <= 3) + 4*(x == 3) + 8*(x != 3); 6
          (x > 1 && x < 2) + 2*(x > 5 || x) + 4*!x; 2
          1 | 0 & 0; 1
          if(x - 3, 1, 2); 2
          limit(x, 2, -1) + limit(-x, -1, 2); 1
          min(5, x, 4) + max(1, x); 6
          pwr(-x, 3) + pwrs(-x, 2); 18
          u(x) + stp(-x) + uramp(x) + sgn(-x) + u2(x); 4
          floor(-x/2) + 10*ceil(x/2) + 100*int(-x/2) + 1000*round(x/2); 1918
          7 % x + mod(-7, x); 0
          table(x, 0, 0, 2, 4); 4
          table(x, 4, 0, 2, 4); 2
          table(x, 0, 0, 1, 1, 1, 5, 5, 9); 7
          table(1, 0, 0, x, 2*x); 2
          pwl(x, 0, 0, 2, 4) + pwl(-x, 0, 1, 1, 2); 4
          log10(1000*x/3) + ln(exp(x)) + log(1); 6
          hypot(x, 4) + sqrt(sqr(x)); 8
          {x}*(pi > 3); 3
          x < 0 ? sqrt(-x) : 1; 1
          """)
  void evaluates(String text, double expected) {
    assertThat(parse(text).value(Map.of("x", 3.0))).isCloseTo(expected, within(1e-12));
  }

  @Test
  void loweredFunctionsAgreeWithTheirDefinitions() {
    for (double x : new double[] {-0.9, -0.2, 0, 0.4, 1}) {
      Map<String, Double> expected =
          Map.of(
              "tan(x)", Math.tan(x),
              "asin(x)", Math.asin(x),
              "acos(x)", Math.acos(x),
              "sinh(x)", Math.sinh(x),
              "cosh(x)", Math.cosh(x),
              "asinh(sinh(20*x))", 20 * x,
              "acosh(cosh(x + 2))", x + 2,
              "atanh(tanh(x))", x,
              "atan2(x, -0.5)", Math.atan2(x, -0.5),
              "atan2(-0.5, x)", Math.atan2(-0.5, x));
      expected.forEach(
          (text, value) ->
              assertThat(parse(text).value(Map.of("x", x)))
                  .as(text)
                  .isCloseTo(value, within(1e-12)));
    }
  }

  @Test
  void probesAreVariables() {
    assertThat(parse("V(Out) + v( a , B )*I(V1) + v(Net-(R1-Pad2)) + v(in+)").variables())
        .containsExactly("i(v1)", "v(a,b)", "v(in+)", "v(net-(r1-pad2))", "v(out)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x +; at the end
          (x; Expected ")"
          x y; Expected an operator at "y"
          2x; Write a product with *
          1,5*x; decimals with a point
          sine(x); Nearest: sin
          sin(x, 1); sin() takes 1 argument, not 2
          table(x, 0, 0, 1); pairs
          table(x, 0, 0, 2, 1, 1, 3); 1 follows 2
          1e999; too large
          v(); Expected a name
          """)
  void namesTheFault(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMissingValueIsNamed() {
    assertThatThrownBy(() -> parse("gain*x").value(Map.of("x", 1.0, "gian", 2.0)))
        .hasMessageContaining("\"gain\" has no value. Nearest: gian");
  }

  @Test
  void nestingStopsAtTwoHundred() {
    assertThat(parse("abs(".repeat(200) + "-2" + ")".repeat(200)))
        .isEqualTo(Expression.constant(2));
    for (String opening : List.of("(", "2^", "abs(", "1?1:")) {
      assertThatThrownBy(() -> parse(opening.repeat(201) + "x"))
          .hasMessageContaining("more than 200 deep");
    }
  }

  @Test
  void longSumsNeedNoStack() {
    Expression x = variable("x");
    Expression built = Expression.constant(0);
    for (int i = 0; i < 100_000; i++) {
      built = built.plus(x.pow(2));
    }
    Expression parsed = parse(built.toString());
    assertThat(parsed.value(Map.of("x", 2.0))).isEqualTo(400_000);
    assertThat(built.derivative("x").value(Map.of("x", 2.0))).isEqualTo(400_000);
    assertThat(built.substitute(Map.of("x", x))).isEqualTo(built);
    assertThat(built.latex()).endsWith("x^{2} + x^{2}");
    assertThat(Summands.of(built).nonlinear()).hasSize(100_000);
    assertThat(TapeTest.evaluate(built, 2, 0)).containsExactly(400_000, 400_000, 0);
  }

  @Test
  void sharedSubtreesAreVisitedOnce() {
    Expression doubled = variable("x");
    for (int i = 0; i < 100; i++) {
      doubled = doubled.plus(doubled);
    }
    assertThat(doubled.derivative("x")).isEqualTo(Expression.constant(0x1p100));
    assertThat(doubled.substitute(Map.of())).isEqualTo(doubled);
    assertThat(Summands.of(doubled).nonlinear()).hasSize(1);
    assertThatThrownBy(doubled::toString).hasMessageContaining("too large to write");
  }

  @Test
  void substitutesAllAtOnce() {
    assertThat(parse("x - 2*y").substitute(Map.of("X", variable("y"), "y", variable("x"))))
        .isEqualTo(parse("y - 2*x"))
        .isNotEqualTo(parse("x - 2*y"));
  }

  @Test
  void splitsIntoSummands() {
    Summands parts = Summands.of(parse("2*(x - y/4 + 3) - (x*y - z) + -z - exp(x)*5"));
    assertThat(parts.constant()).isEqualTo(6);
    assertThat(parts.linear()).isEqualTo(Map.of("x", 2.0, "y", -0.5));
    assertThat(parts.nonlinear()).containsExactly(parse("-(x*y)"), parse("-5*exp(x)"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^2 + y^2 - 1; x^{2} + y^{2} - 1
          1m*v(out); 10^{-3}\\,v_{\\mathrm{out}}
          (x1 + 1)/(x2 - 2.5u); \\frac{x_{1} + 1}{x_{2} - 2.5 \\times 10^{-6}}
          x + -3*y; x - 3\\,y
          x - (y - 1); x - \\left(y - 1\\right)
          2*3^x; 2 \\cdot 3^{x}
          x*2; 2\\,x
          (-x)^2; \\left(-x\\right)^{2}
          exp(v(1)/0.025); e^{v_{1}/0.025}
          lambda*abs(v_t); \\lambda \\,\\left|v_{\\mathrm{t}}\\right|
          v(a_$<\\b}); v_{\\mathrm{a\\_\\$\\lt \\backslash b\\}}}
          """)
  void writesLatex(String text, String latex) {
    assertThat(parse(text).latex()).isEqualTo(latex);
  }
}
