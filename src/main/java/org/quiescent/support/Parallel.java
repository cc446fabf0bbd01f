package org.quiescent.support;

import java.util.List;
import java.util.function.Function;

/** Spreads independent work over the cores. */
public final class Parallel {
  private Parallel() {}

  /**
   * Applies {@code work} to each item. The results keep the items' order, so they do not depend on
   * the number of cores. The work should poll a {@link Deadline} made by the calling thread.
   */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return items.parallelStream().map(item -> Progress.silently(() -> work.apply(item))).toList();
  }
}
