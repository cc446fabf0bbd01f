package org.quiescent.linear;

import java.util.Arrays;

/** Lists of indices, packed: list i is {@code targets[starts[i]]} up to {@code starts[i + 1]}. */
final class Adjacency {
  final int[] starts;
  final int[] targets;

  Adjacency(int[] starts, int[] targets) {
    this.starts = starts;
    this.targets = targets;
  }

  static Adjacency of(int[][] lists) {
    int[] starts = new int[lists.length + 1];
    for (int i = 0; i < lists.length; i++) {
      starts[i + 1] = starts[i] + lists[i].length;
    }
    return new Adjacency(starts, Arrays.stream(lists).flatMapToInt(Arrays::stream).toArray());
  }

  int size() {
    return starts.length - 1;
  }

  /** The undirected graph with these edges, each once, and without loops. */
  Adjacency symmetric() {
    int size = size();
    int[] bounds = new int[size + 1];
    for (int i = 0; i < size; i++) {
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        bounds[i + 1]++;
        bounds[targets[e] + 1]++;
      }
    }
    for (int i = 0; i < size; i++) {
      bounds[i + 1] += bounds[i];
    }
    int[] ends = bounds.clone();
    int[] both = new int[bounds[size]];
    for (int i = 0; i < size; i++) {
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        both[ends[i]++] = targets[e];
        both[ends[targets[e]]++] = i;
      }
    }
    int[] seenBy = new int[size];
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int from = bounds[i];
      bounds[i] = kept;
      seenBy[i] = i + 1;
      for (int e = from; e < ends[i]; e++) {
        if (seenBy[both[e]] != i + 1) {
          seenBy[both[e]] = i + 1;
          both[kept++] = both[e];
        }
      }
    }
    bounds[size] = kept;
    return new Adjacency(bounds, both);
  }
}
