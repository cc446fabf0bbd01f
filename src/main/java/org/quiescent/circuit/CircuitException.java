package org.quiescent.circuit;

import java.util.List;
import org.quiescent.InputException;

/** A circuit breaks a rule. The message names the nodes and elements at fault. */
public final class CircuitException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String[] elements;

  CircuitException(String message, String... elements) {
    super(message);
    this.elements = elements;
  }

  /** A fault with the element's name put before it. */
  static CircuitException about(String element, InputException fault) {
    CircuitException named = new CircuitException(element + ": " + fault.getMessage(), element);
    named.initCause(fault);
    return named;
  }

  /** The names of the elements at fault; empty if no element is to blame. */
  public List<String> elements() {
    return List.of(elements);
  }
}
