package org.quiescent.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The progress of one piece of long work. Solvers report to it freely: nothing shows during the
 * first half second, updates are rationed, and only the outermost piece of work is shown.
 */
public final class Progress implements AutoCloseable {
  /** Where progress is shown: a notebook cell or a terminal. */
  public interface Bar {
    /** Shows the state; {@code fraction} is NaN when the total is not known. */
    void show(String label, double fraction);

    /** Removes the bar. Called only after {@link #show}. */
    void hide();
  }

  private static final long QUIET_NANOS = 500_000_000L;
  private static final long PAUSE_NANOS = 200_000_000L;
  private static final ThreadLocal<Boolean> BUSY = ThreadLocal.withInitial(() -> false);
  private static volatile @Nullable Supplier<Bar> bars;

  private final String label;
  private final @Nullable Supplier<Bar> source;
  private volatile long due = System.nanoTime() + QUIET_NANOS;
  private @Nullable Bar bar;

  private Progress(String label, @Nullable Supplier<Bar> source) {
    this.label = label;
    this.source = source;
  }

  /** Sets where progress is shown from now on; null shows it nowhere. */
  public static void showOn(@Nullable Supplier<Bar> supplier) {
    bars = supplier;
  }

  /** Begins a piece of work on this thread. Close it on the same thread. */
  public static Progress begin(String label) {
    Supplier<Bar> source = BUSY.get() ? null : bars;
    if (source != null) {
      BUSY.set(true);
    }
    return new Progress(label, source);
  }

  /** Runs part of somebody else's work on this thread, with no bar of its own. */
  static <T> T silently(Supplier<T> work) {
    boolean before = BUSY.get();
    BUSY.set(true);
    try {
      return work.get();
    } finally {
      BUSY.set(before);
    }
  }

  /** Reports the share that is done, or NaN if unknown. Any thread may call this. */
  public void report(double fraction) {
    if (source == null || System.nanoTime() - due < 0) {
      return;
    }
    synchronized (this) {
      due = System.nanoTime() + PAUSE_NANOS;
      if (bar == null) {
        bar = source.get();
      }
      bar.show(label, Math.max(0, Math.min(1, fraction)));
    }
  }

  @Override
  public synchronized void close() {
    if (source != null) {
      BUSY.set(false);
    }
    if (bar != null) {
      bar.hide();
    }
  }
}
