package org.quiescent.netlist;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Mistyped numbers in vendors' model cards, such as {@code 1.2.3} and {@code .69+}. */
final class Slips {
  /** A number, then something that cannot go on as a formula. */
  private static final Pattern MISTYPED =
      Pattern.compile(
          "([-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+[a-zA-Z]*+)(?:[-+*/%]|[\\d._\\]'\"][\\w.]*+)");

  private Slips() {}

  /**
   * The number that SPICE would read from a mistyped one; empty if the text is not of that kind.
   */
  static String leadingNumber(String text) {
    Matcher matcher = MISTYPED.matcher(text);
    return matcher.matches() ? matcher.group(1) : "";
  }
}
