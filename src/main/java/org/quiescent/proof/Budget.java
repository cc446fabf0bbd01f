package org.quiescent.proof;

import org.quiescent.support.Deadline;
import org.quiescent.support.Progress;

/** The time and the boxes that one proof may use. Only the thread that runs the proof spends it. */
final class Budget {
  private final Deadline deadline;
  private final long limit;
  private final Progress progress;
  private long spent;
  private double from;
  private double share = 1;

  Budget(Deadline deadline, long limit, Progress progress) {
    this.deadline = deadline;
    this.limit = limit;
    this.progress = progress;
  }

  Deadline deadline() {
    return deadline;
  }

  long spent() {
    return spent;
  }

  long left() {
    return deadline.reached() ? 0 : Math.max(0, limit - spent);
  }

  void spend(int boxes) {
    spent += boxes;
  }

  /** Says which stretch of the whole proof the next search is. */
  void enter(double start, double length) {
    from = start;
    share = length;
  }

  /** Reports the share of the current search that is done. */
  void report(double done) {
    progress.report(from + share * done);
  }

  /** Why nothing is left. */
  String shortage() {
    if (deadline.interrupted()) {
      return "the proof was interrupted";
    }
    return deadline.reached() ? "the time ran out" : "the budget of " + limit + " boxes ran out";
  }
}
