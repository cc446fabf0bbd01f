package org.quiescent.support;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spreads independent work over the cores. A parallel stream will not do: while it waits it clears
 * its caller's interrupt flag, which is what the workers poll through their {@link Deadline}.
 */
public final class Parallel<T, R> {
  private final Thread caller = Thread.currentThread();
  private final List<T> items;
  private final Function<T, R> work;
  private final AtomicReferenceArray<R> results;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger unfinished;
  private volatile @Nullable Throwable fault;

  private Parallel(List<T> items, Function<T, R> work) {
    this.items = List.copyOf(items);
    this.work = work;
    results = new AtomicReferenceArray<>(items.size());
    unfinished = new AtomicInteger(items.size());
  }

  /**
   * Applies {@code work} to each item. The results keep the items' order, so they do not depend on
   * the number of cores. The work should poll a {@link Deadline} made by the calling thread.
   */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return new Parallel<>(items, work).run();
  }

  private List<R> run() {
    ForkJoinPool pool =
        ForkJoinTask.inForkJoinPool() ? ForkJoinTask.getPool() : ForkJoinPool.commonPool();
    for (int k = Math.min(pool.getParallelism(), items.size() - 1); k > 0; k--) {
      pool.execute(this::help);
    }
    help();
    // Every item is taken by now, so this waits only for threads that are running.
    while (unfinished.get() > 0) {
      LockSupport.park(this);
    }
    Throwable thrown = fault;
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  private void help() {
    for (int k = next.getAndIncrement(); k < items.size(); k = next.getAndIncrement()) {
      T item = items.get(k);
      try {
        if (fault == null) {
          results.set(k, Progress.silently(() -> work.apply(item)));
        }
      } catch (RuntimeException | Error e) {
        fault = e;
      } finally {
        if (unfinished.decrementAndGet() == 0) {
          LockSupport.unpark(caller);
        }
      }
    }
  }
}
