package org.quiescent.netlist;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quiescent.expression.Numbers;

/** Slips in vendors' model cards, such as {@code 1.2.3} and {@code .69+}. */
final class Slips {
  /** A number, then something that cannot go on as a formula. */
  private static final Pattern MISTYPED =
      Pattern.compile(
          "([-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+[a-zA-Z]*+)(?:[-+*/%]|[\\d._\\]'\"][\\w.]*+)");

  private Slips() {}

  /** Replaces the zeros that are out of range here, but have a plain meaning in ngspice. */
  static void mendZeros(ModelCard card) {
    Map<String, String> values = card.values();
    if (card.type().endsWith("pnp") || card.type().equals("npn")) {
      values.remove("level", "0");
    }
    if (card.type().equals("d") && isZero(values.get("is"))) {
      values.put("is", "1e-28");
    }
    // Without recombination, a diode's potential matters only to its capacitance.
    if (card.type().equals("d")
        && isZero(values.get("vj"))
        && isZero(values.getOrDefault("isr", "0"))) {
      values.remove("vj");
    }
  }

  private static boolean isZero(@Nullable String text) {
    return text != null && Numbers.parseOrNaN(text) == 0;
  }

  /**
   * The number that SPICE would read from a mistyped one; empty if the text is not of that kind.
   */
  static String leadingNumber(String text) {
    Matcher matcher = MISTYPED.matcher(text);
    return matcher.matches() ? matcher.group(1) : "";
  }
}
