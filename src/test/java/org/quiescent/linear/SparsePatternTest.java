package org.quiescent.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SparsePatternTest {
  @Property(seed = "1", tries = 100)
  void holdsTheDiagonalAndEachAddedEntryOnceAndOrdersEveryRow(
      @ForAll @IntRange(min = 0, max = 60) int size, @ForAll long seed) {
    Random random = new Random(seed);
    SparsePattern.Builder builder = SparsePattern.builder(size);
    boolean[][] added = new boolean[size][size];
    for (int k = size * random.nextInt(12); k > 0; k--) {
      int row = random.nextInt(1 + random.nextInt(size));
      int column = random.nextInt(size);
      added[row][column] = true;
      builder.add(row, column);
    }
    SparsePattern pattern = builder.build();
    int entry = 0;
    for (int column = 0; column < size; column++) {
      assertThat(pattern.columnStart(column)).isEqualTo(entry);
      assertThat(pattern.rowAt(pattern.diagonal(column))).isEqualTo(column);
      for (int row = 0; row < size; row++) {
        boolean present = added[row][column] || row == column;
        assertThat(pattern.indexOf(row, column)).isEqualTo(present ? entry++ : -1);
      }
    }
    assertThat(pattern.entries()).isEqualTo(entry);
    assertThat(IntStream.of(pattern.ordering().rows).sorted().toArray())
        .isEqualTo(IntStream.range(0, size).toArray());
  }
}
