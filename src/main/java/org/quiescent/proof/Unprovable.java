package org.quiescent.proof;

/** The prover cannot take on a system at all; the message is the reason. */
final class Unprovable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unprovable(String reason) {
    super(reason);
  }
}
