package org.quiescent.system;

import org.quiescent.support.Internal;

/**
 * The state of junction limiting during one Newton run: each term's previous inputs. While it is
 * attached to an {@link Evaluation}, whatever is evaluated there is limited, homotopies included.
 */
@Internal
public final class Limiting {
  private enum Phase {
    COLD,
    WARM,
    RUNNING
  }

  private final Evaluation target;
  private final double[] own;
  private final double[] free;
  private double[] previous;
  private double[] current;
  private Phase phase = Phase.WARM;
  private boolean restrained;

  /** Prepares limiting for an evaluation of the given system. */
  public Limiting(EquationSystem system, Evaluation target) {
    this.target = target;
    previous = new double[system.nonlinearPart().inputCount()];
    current = new double[previous.length];
    own = new double[target.ports.inputs.length];
    free = new double[own.length];
  }

  /**
   * Attaches this. The first evaluation uses each device's own first guess if {@code cold}, and
   * takes its point as it is otherwise.
   */
  public void begin(boolean cold) {
    phase = cold ? Phase.COLD : Phase.WARM;
    restrained = false;
    target.limiting = this;
  }

  /** Detaches this. */
  public void end() {
    target.limiting = null;
  }

  /**
   * Ends one iteration's evaluation. Returns whether a term was restrained; if none was, the
   * evaluation holds true values.
   */
  public boolean advance() {
    double[] spare = previous;
    previous = current;
    current = spare;
    phase = Phase.RUNNING;
    boolean any = restrained;
    restrained = false;
    return any;
  }

  /** Limits one term's inputs in place, and returns whether they moved. */
  boolean restrain(Limiter limiter, int first, int count, double[] inputs) {
    for (int j = 0; j < count; j++) {
      free[j] = inputs[j];
      own[j] = previous[first + j];
    }
    if (phase == Phase.RUNNING) {
      limiter.limit(inputs, own);
    } else if (phase == Phase.COLD) {
      limiter.coldStart(inputs);
    }
    boolean moved = false;
    for (int j = 0; j < count; j++) {
      current[first + j] = inputs[j];
      moved |= inputs[j] != free[j];
    }
    restrained |= moved;
    return moved;
  }
}
