package org.quiescent.cli;

import java.io.PrintWriter;
import org.quiescent.support.Progress;

/** A progress bar on one line of a terminal. */
final class TerminalBar implements Progress.Bar {
  private static final int WIDTH = 30;

  private final PrintWriter terminal;
  private int shown;
  private int ticks;

  TerminalBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void show(String label, double fraction) {
    boolean known = !Double.isNaN(fraction);
    int from = known ? 0 : ticks++ % (WIDTH - 2);
    int to = known ? (int) Math.round(fraction * WIDTH) : from + 3;
    String bar = " ".repeat(from) + "#".repeat(to - from) + " ".repeat(WIDTH - to);
    String line = label + " [" + bar + "]" + (known ? " " + Math.round(100 * fraction) + "%" : "");
    draw(line + " ".repeat(Math.max(0, shown - line.length())));
    shown = line.length();
  }

  @Override
  public void hide() {
    draw(" ".repeat(shown) + "\r");
  }

  private void draw(String line) {
    terminal.print("\r" + line);
    terminal.flush();
  }
}
