package org.quiescent.expression;

import org.quiescent.support.Internal;

/** LaTeX for what stands around formulas. */
@Internal
public final class Latex {
  private Latex() {}

  /** Any text in upright letters, such that it can neither end a formula nor start a command. */
  public static String text(String text) {
    return LatexPrinter.upright(text);
  }
}
