package org.quiescent.linear;

import java.util.Arrays;

/**
 * A maximum matching of rows to columns, by depth-first augmenting paths with look-ahead, in phases
 * that alternate their direction (Duff, Kaya and Uçar, "Design, implementation, and analysis of
 * maximum transversal algorithms"). A row prefers the columns that come first in its list.
 */
final class Matching {
  static final int NONE = -1;

  private final int[] starts;
  private final int[] columns;
  private final int[] rowOf;
  private final int[] columnOf;
  private final int[] lookAhead;
  private final int[] tried;
  private final int[] visitedIn;
  private final int[] path;

  private Matching(Adjacency graph) {
    int size = graph.size();
    starts = graph.starts;
    columns = graph.targets;
    rowOf = new int[size];
    columnOf = new int[size];
    Arrays.fill(rowOf, NONE);
    Arrays.fill(columnOf, NONE);
    lookAhead = starts.clone();
    tried = new int[size];
    visitedIn = new int[size];
    path = new int[size];
  }

  /** The row matched to each column, or {@link #NONE}. */
  static int[] rowOfEachColumn(Adjacency columnsOfRows) {
    Matching matching = new Matching(columnsOfRows);
    matching.grantFirstChoices();
    int phase = 1;
    while (matching.grow(phase)) {
      phase++;
    }
    return matching.rowOf;
  }

  private void grantFirstChoices() {
    for (int row = 0; row < rowOf.length; row++) {
      if (starts[row] < starts[row + 1] && rowOf[columns[starts[row]]] == NONE) {
        columnOf[row] = columns[starts[row]];
        rowOf[columnOf[row]] = row;
      }
    }
  }

  private boolean grow(int phase) {
    boolean grown = false;
    for (int row = 0; row < rowOf.length; row++) {
      grown |= columnOf[row] == NONE && augment(row, phase);
    }
    return grown;
  }

  private boolean augment(int root, int phase) {
    int depth = 0;
    path[0] = root;
    tried[root] = 0;
    while (depth >= 0) {
      int row = path[depth];
      while (lookAhead[row] < starts[row + 1]) {
        int column = columns[lookAhead[row]++];
        if (rowOf[column] == NONE) {
          flip(depth, column);
          return true;
        }
      }
      if (tried[row] == starts[row + 1] - starts[row]) {
        depth--;
        continue;
      }
      int offset = tried[row]++;
      int next =
          rowOf[columns[phase % 2 == 1 ? starts[row] + offset : starts[row + 1] - 1 - offset]];
      if (visitedIn[next] != phase) {
        visitedIn[next] = phase;
        tried[next] = 0;
        path[++depth] = next;
      }
    }
    return false;
  }

  private void flip(int depth, int freeColumn) {
    int column = freeColumn;
    for (int d = depth; d >= 0; d--) {
      int released = columnOf[path[d]];
      columnOf[path[d]] = column;
      rowOf[column] = path[d];
      column = released;
    }
  }
}
