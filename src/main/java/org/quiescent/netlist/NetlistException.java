package org.quiescent.netlist;

import org.quiescent.InputException;

/** A netlist cannot be read. The message gives the file, the line, the cause and the text. */
public final class NetlistException extends InputException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_TEXT = 200;

  /** The cause, without its place. */
  private final String problem;

  /** The file at fault. */
  private final String file;

  /** The line at fault. */
  private final int line;

  /** The text at fault. */
  private final String text;

  NetlistException(String file, int line, String text, String problem) {
    super(
        place(file, line)
            + shown(problem, 10 * LONGEST_TEXT)
            + (text.isEmpty() ? "" : "\n    " + shown(text, LONGEST_TEXT)));
    this.problem = problem;
    this.file = file;
    this.line = line;
    this.text = shown(text, LONGEST_TEXT);
  }

  /** The fault with one more sentence. */
  static InputException adding(InputException fault, String sentence) {
    return fault instanceof NetlistException old
        ? new NetlistException(old.file, old.line, old.text, old.problem + " " + sentence)
        : new InputException(fault.getMessage() + " " + sentence);
  }

  /** The start of a message, such as {@code amp.cir, line 3: }. */
  static String place(String file, int line) {
    if (line == 0) {
      return file.isEmpty() ? "" : file + ": ";
    }
    return (file.isEmpty() ? "Line " : file + ", line ") + line + ": ";
  }

  /** Text from a file, cut short and without characters that would steer a terminal. */
  static String shown(String text, int longest) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < Math.min(text.length(), longest); i++) {
      char c = text.charAt(i);
      shown.append(c == '\n' ? ' ' : Character.isISOControl(c) ? '?' : c);
    }
    return text.length() > longest ? shown + "..." : shown.toString();
  }

  /** The file at fault, which may be an included one; empty for a netlist given as a string. */
  public String file() {
    return file;
  }

  /**
   * The line on which the faulty statement starts, counted from 1; 0 if no one line is at fault.
   */
  public int line() {
    return line;
  }

  /** The statement with its continuation lines joined, cut short if it is long. */
  public String text() {
    return text;
  }
}
