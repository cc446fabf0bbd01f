package org.quiescent.support;

import java.time.Duration;

/**
 * Tells a long loop when to give up: at a time limit, or when the thread that asked for the work is
 * interrupted. Worker threads may share one, and so see their caller's interrupt.
 */
public final class Deadline {
  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final Thread owner;
  private final long end;

  private Deadline(Thread owner, long end) {
    this.owner = owner;
    this.end = end;
  }

  /** No time limit: only an interrupt of the current thread stops the work. */
  public static Deadline none() {
    return after(FOREVER);
  }

  /** A limit that starts now. */
  public static Deadline after(Duration limit) {
    Duration bounded = limit.compareTo(FOREVER) < 0 ? limit : FOREVER;
    return new Deadline(Thread.currentThread(), System.nanoTime() + bounded.toNanos());
  }

  /** A deadline that allows the given share of the time that is left. */
  public Deadline share(double fraction) {
    long now = System.nanoTime();
    return new Deadline(owner, now + (long) (fraction * (end - now)));
  }

  /** Whether the work should stop, for either reason. */
  public boolean reached() {
    return interrupted() || System.nanoTime() - end >= 0;
  }

  /** Whether the user asked to stop. The interrupt flag stays set for the loops further out. */
  public boolean interrupted() {
    return owner.isInterrupted();
  }
}
