package org.quiescent.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.quiescent.netlist.Samples.netlist;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static void assertRefused(String statements, String message) {
    assertThatExceptionOfType(NetlistException.class)
        .isThrownBy(() -> netlist(statements))
        .withMessageContaining(message);
  }

  /** The pattern for each level, with @ for its number and # for the next. */
  private static String levels(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("@", "" + i).replace("#", "" + (i + 1)) + " / ")
        .collect(Collectors.joining());
  }

  private static String nested(int depth, String body, String innermost) {
    return "X1 a s0 / "
        + levels(depth - 1, ".subckt s@ a / " + body + " / .ends")
        + ".subckt s"
        + (depth - 1)
        + " a / "
        + innermost
        + " / .ends";
  }

  @Test
  void subcircuitsNestTwoHundredDeep() {
    String resistor = "R1 a 0 " + "{".repeat(200) + "2" + "}".repeat(200);
    assertThat(netlist(nested(200, "X1 a s#", resistor)).circuit().value("X1.".repeat(200) + "R1"))
        .isEqualTo(2);
    assertRefused(nested(201, "X1 a s#", resistor), "more than 200 deep");
    assertRefused(levels(201, ".subckt s@ a"), "more than 200 deep");
    assertRefused("R1 a 0 {" + "(".repeat(200) + "2" + ")".repeat(200) + "}", "more than 200 deep");
  }

  @Test
  void elementsAreCountedBeforeExpanding() {
    assertRefused(nested(100, "X1 a s# / X2 a s#", "R1 a 0 1 / R2 a 0 1"), "5 million elements");
    assertRefused(nested(100, "X1 a s# / X2 a s#", ""), "subcircuit instances");
  }

  @Test
  void recursionIsRefused() {
    assertRefused(
        "X1 a s / .subckt s a / X1 a t / .ends / .subckt t a / X1 a s / .ends", "s uses t uses s");
    assertRefused("R1 a 0 {p} / .param p={q+1} q={2*p}", "recursive");
    assertRefused("R1 a 0 {p} / .param p={p+1}", "recursive");
    assertRefused("R1 a 0 {f(1)} / .func f(x) {g(x)} / .func g(x) {f(x)}", "recursive");
    assertRefused("D1 a 0 p / .model p ako:q d / .model q ako:p d", "recursive");
  }

  @Test
  void functionsAndParametersCannotBlowUp() {
    String source = "R1 a 0 1 / B1 a 0 I=";
    assertRefused(
        source + "f0(v(a)) / " + levels(60, ".func f@(x) {f#(f#(x))}") + ".func f60(x) {sin(x)}",
        "limit");
    assertRefused(
        source + "p0 / " + levels(60, ".param p@={p#*p#}") + ".param p60={v(a)}", "limit");
  }

  @Test
  void aLongChainOfParametersIsNoNesting() {
    String text =
        "R1 a 0 {p0} / " + levels(20_000, ".param p@={(p# + p#)/2 + 1}") + ".param p20000=0";
    assertThat(netlist(text).circuit().value("R1")).isEqualTo(20_000);
  }

  @Test
  void anInterruptStopsTheExpansion() {
    Thread.currentThread().interrupt();
    try {
      assertRefused(nested(20, "X1 a s# / X2 a s#", "R1 a 0 1"), "interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
