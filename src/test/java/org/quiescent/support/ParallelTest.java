package org.quiescent.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quiescent.InputException;

class ParallelTest {
  private static final List<Integer> NUMBERS = IntStream.range(0, 200).boxed().toList();

  @Test
  void nestedWorkKeepsItsOrder() {
    List<Integer> sums = Parallel.map(NUMBERS, k -> Parallel.map(List.of(k, k), j -> 2 * j).get(1));
    assertThat(sums).isEqualTo(NUMBERS.stream().map(k -> 2 * k).toList());
  }

  @Test
  void workersSeeTheInterruptWhileTheCallerWaits() {
    Thread caller = Thread.currentThread();
    Deadline deadline = Deadline.none();
    caller.interrupt();
    List<Boolean> seen =
        Parallel.map(
            NUMBERS,
            k -> {
              int polls = Thread.currentThread().equals(caller) ? 20_000 : 5_000_000;
              return IntStream.range(0, polls).allMatch(poll -> deadline.interrupted());
            });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(seen).containsOnly(true);
  }

  @Test
  void aFaultReachesTheCallerAsItWasThrown() {
    InputException fault = new InputException("no");
    assertThatThrownBy(
            () ->
                Parallel.map(
                    NUMBERS,
                    k -> {
                      if (k == 150) {
                        throw fault;
                      }
                      return k;
                    }))
        .isSameAs(fault);
  }
}
