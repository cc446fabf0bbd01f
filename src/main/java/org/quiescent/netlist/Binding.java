package org.quiescent.netlist;

import org.jspecify.annotations.Nullable;
import org.quiescent.expression.Expression;

/** A definition as one instance sees it, and its value once that is known. */
final class Binding {
  final Definition definition;
  final Dialect dialect;

  /** Where the names in its formula are looked up. */
  final Instance home;

  /** For a value on an X line: the instance that receives it, whose parameters it may use too. */
  final @Nullable Instance receiver;

  @Nullable Expression value;

  /** Whether it has been tried, and waits for the values of others. */
  boolean waiting;

  Binding(Definition definition, Dialect dialect, Instance home, @Nullable Instance receiver) {
    this.definition = definition;
    this.dialect = dialect;
    this.home = home;
    this.receiver = receiver;
  }
}
