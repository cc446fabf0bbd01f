package org.quiescent.notebook.kernel;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.quiescent.catalog.Examples;
import org.quiescent.notebook.Displays;
import org.quiescent.notebook.Quiescent;

/** The first table and the first chart each take about a second. This spends it before a cell. */
final class WarmUp {
  private static @Nullable CompletableFuture<?> tables;

  private WarmUp() {}

  /** Starts on the solver and Tablesaw, if that has not happened yet. */
  static synchronized CompletableFuture<?> tables() {
    if (tables == null) {
      tables = inBackground(WarmUp::table);
    }
    return tables;
  }

  /** Starts on XChart and the fonts. */
  static CompletableFuture<?> charts() {
    return inBackground(WarmUp::chart);
  }

  private static void table() {
    Displays.mimeBundle(Quiescent.solve(Examples.latch()).all().table());
  }

  private static void chart() {
    XYChart chart = new XYChart(200, 150);
    chart.addSeries("v(out)", new double[] {0, 1});
    Displays.mimeBundle(chart);
  }

  private static CompletableFuture<?> inBackground(Runnable work) {
    return CompletableFuture.runAsync(
        work,
        task -> {
          Thread thread = new Thread(task, "quiescent-warm-up");
          thread.setDaemon(true);
          thread.start();
        });
  }
}
