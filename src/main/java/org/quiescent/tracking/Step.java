package org.quiescent.tracking;

import org.jspecify.annotations.Nullable;

/** What came of one attempt to step along the curve. */
public final class Step {
  final @Nullable Station reached;
  final double nextSize;

  /** Why no further attempt will help, or null. */
  final @Nullable String obstacle;

  /** Whether the station was reached by leaving the curve. */
  final boolean jumps;

  private Step(
      @Nullable Station reached, double nextSize, @Nullable String obstacle, boolean jumps) {
    this.jumps = jumps;
    this.reached = reached;
    this.nextSize = nextSize;
    this.obstacle = obstacle;
  }

  /** The step reached a station; the next should have the given size. */
  public static Step accept(Station reached, double nextSize) {
    return new Step(reached, nextSize, null, false);
  }

  static Step jump(Station reached, double nextSize) {
    return new Step(reached, nextSize, null, true);
  }

  /** The step failed, and should be tried again with another size. */
  public static Step retry(double size) {
    return new Step(null, size, null, false);
  }

  /** The tracker cannot go on; the reason is shown to the user. */
  public static Step giveUp(String reason) {
    return new Step(null, 0, reason, false);
  }
}
