package org.quiescent.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.quiescent.InputException;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.report.Digits;
import org.quiescent.report.Tables;
import org.quiescent.system.Start;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Solutions as a paper prints them: one row per unknown, one column per solution. */
public final class Printed {
  record Row(String unknown, List<Double> values) {}

  private final String title;
  private final List<Row> rows;

  Printed(String title, List<Row> rows) {
    this.title = title;
    this.rows = rows;
  }

  /** A copy with one more row: an unknown's printed value in each solution. */
  public Printed row(String unknown, double... values) {
    if (values.length == 0 || (!rows.isEmpty() && values.length != solutions())) {
      throw new InputException(
          "%s: the row %s has %d values, but needs one for each solution."
              .formatted(title, unknown, values.length));
    }
    List<Row> more = new ArrayList<>(rows);
    more.add(new Row(unknown, Arrays.stream(values).boxed().toList()));
    return new Printed(title, List.copyOf(more));
  }

  /** A printed solution, counting from 0, as the start of a run. */
  public Start asStart(int solution) {
    if (solution < 0 || solution >= solutions()) {
      throw new InputException(title + " has no solution at index " + solution + ".");
    }
    var values = new LinkedHashMap<String, Double>();
    rows.forEach(row -> values.put(row.unknown(), row.values().get(solution)));
    return Start.at(values);
  }

  /** Every printed solution as a start, for a survey. */
  public List<Start> asStarts() {
    return IntStream.range(0, solutions()).mapToObj(this::asStart).toList();
  }

  /** Each printed solution beside the nearest of the given points, with the differences. */
  public Table beside(Iterable<OperatingPoint> points) {
    List<OperatingPoint> ours = new ArrayList<>();
    points.forEach(ours::add);
    Table table =
        Table.create(title, StringColumn.create("unknown", rows.stream().map(Row::unknown)));
    for (int k = 0; k < solutions(); k++) {
      int column = k;
      double[] theirs = rows.stream().mapToDouble(row -> row.values().get(column)).toArray();
      double[] nearest =
          ours.stream()
              .map(point -> rows.stream().mapToDouble(row -> point.value(row.unknown())).toArray())
              .min(
                  Comparator.comparingDouble(
                      x ->
                          IntStream.range(0, x.length)
                              .mapToDouble(i -> Math.abs(x[i] - theirs[i]))
                              .sum()))
              .orElseGet(() -> rows.stream().mapToDouble(row -> Double.NaN).toArray());
      double[] gaps =
          IntStream.range(0, theirs.length)
              .mapToDouble(i -> difference(nearest[i], theirs[i]))
              .toArray();
      table.addColumns(
          Tables.numbers("printed " + (k + 1), theirs),
          Tables.numbers("ours " + (k + 1), nearest),
          Tables.numbers("Δ " + (k + 1), gaps));
    }
    return table;
  }

  /** Two digits, and none below what the table shows of the values themselves. */
  private static double difference(double ours, double theirs) {
    return Digits.rounded(Digits.rounded(ours, 8) - theirs, 2);
  }

  private int solutions() {
    return rows.isEmpty() ? 0 : rows.get(0).values().size();
  }

  @Override
  public String toString() {
    return title
        + ": "
        + Digits.count(solutions(), "printed solution")
        + ". Go on with .beside(points).";
  }
}
