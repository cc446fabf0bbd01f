package org.quiescent.notebook;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.support.Deadline;
import org.quiescent.support.Parallel;
import org.quiescent.support.Progress;
import org.quiescent.tracking.Ending;

/** What is kept of one of many runs: its counts, and the first solution that it met. */
record Trial(
    Tracer tracer,
    Optional<OperatingPoint> first,
    int points,
    Ending ending,
    int steps,
    int factorizations,
    double length) {

  /** Runs all of them on all cores. After an interrupt, those that remain end as interrupted. */
  static List<Trial> runAll(String label, List<Tracer> tracers) {
    Deadline deadline = Deadline.none();
    AtomicInteger done = new AtomicInteger();
    try (Progress progress = Progress.begin(label)) {
      return Parallel.map(
          tracers,
          tracer -> {
            Trial trial = run(tracer, deadline);
            progress.report((double) done.incrementAndGet() / tracers.size());
            return trial;
          });
    }
  }

  private static Trial run(Tracer tracer, Deadline deadline) {
    if (deadline.reached()) {
      return new Trial(tracer, Optional.empty(), 0, Ending.INTERRUPTED, 0, 0, 0);
    }
    Trace trace = tracer.run(deadline);
    Points points = trace.points();
    return new Trial(
        tracer,
        points.stream().findFirst(),
        points.size(),
        trace.ending(),
        trace.steps(),
        trace.factorizations(),
        trace.view().length());
  }

  boolean isFinished() {
    return ending != Ending.INTERRUPTED;
  }
}
