package org.quiescent;

/**
 * The input is at fault: a circuit, an expression, a netlist or a setting. The message names the
 * cause and the place, and is meant to be shown as it is, without a stack trace.
 */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user and the fault behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
