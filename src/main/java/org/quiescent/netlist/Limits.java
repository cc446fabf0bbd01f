package org.quiescent.netlist;

/** What the reader refuses, so that no input can exhaust time or memory. The manual lists them. */
final class Limits {
  static final int ELEMENTS = 5_000_000;
  static final int NESTING = 200;
  static final int FILE_BYTES = 256 << 20;
  static final int STATEMENT_BYTES = 16 << 20;
  static final int INCLUDES = 10_000;

  /** Bytes read from files that were included before. */
  static final int REPEATED_BYTES = 64 << 20;

  /** Operators and operands that one call of a function, or one parameter, may stand for. */
  static final int EXPANSION = 100_000;

  private Limits() {}
}
