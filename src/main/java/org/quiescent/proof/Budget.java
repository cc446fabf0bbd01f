package org.quiescent.proof;

import org.quiescent.support.Deadline;
import org.quiescent.support.Progress;

/** The time and the boxes that one proof may use. Only the thread that runs the proof spends it. */
final class Budget {
  private final Deadline deadline;
  private final long limit;
  private final Progress progress;
  private String lateness = "";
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

  /** Whether the deadline has been reached, now or at any time before. */
  boolean isLate() {
    if (lateness.isEmpty() && deadline.reached()) {
      lateness = deadline.interrupted() ? "the proof was interrupted" : "the time ran out";
    }
    return !lateness.isEmpty();
  }

  long left() {
    return isLate() ? 0 : Math.max(0, limit - spent);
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
    return isLate() ? lateness : "the budget of " + limit + " boxes ran out";
  }
}
