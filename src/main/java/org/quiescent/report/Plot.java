package org.quiescent.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.quiescent.expression.Numbers;

/**
 * An XChart chart in the making, in the library's one style. A series names its vertical axis, and
 * a second name opens a second axis on the right, so volts and amperes never share one.
 */
public final class Plot {
  /** Okabe and Ito's palette, which colour-blind readers can tell apart, and three more. */
  private static final int[] PALETTE = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x6A3D9A, 0x8C564B, 0x7F7F7F
  };

  private static final int LONGEST_LABEL = 48;
  private static final float LINE_WIDTH = 1.8f;

  /** How a series is drawn. */
  public enum Style {
    /** A full line. */
    LINE(SeriesMarkers.NONE),
    /** A dashed line. */
    DASHED(SeriesMarkers.NONE),
    /** A thin grey line that only guides the eye. */
    GUIDE(SeriesMarkers.NONE),
    /** A full line with a marker at each point. */
    LINE_AND_DOTS(SeriesMarkers.CIRCLE),
    /** Round markers. */
    DOTS(SeriesMarkers.CIRCLE),
    /** Diamonds. */
    DIAMONDS(SeriesMarkers.DIAMOND),
    /** Squares. */
    SQUARES(SeriesMarkers.SQUARE),
    /** Small crosses. */
    TICKS(SeriesMarkers.PLUS);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Marker marker;

    Style(Marker marker) {
      this.marker = marker;
    }
  }

  private final XYChart chart = new XYChart(760, 420);
  private final List<String> axes = new ArrayList<>();
  private final List<XYSeries> dashed = new ArrayList<>();
  private int hidden;

  /** Starts a chart. */
  public Plot(String title, String horizontalAxis) {
    chart.setTitle(shortened(title, 80));
    chart.setXAxisTitle(horizontalAxis);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE);
    style.setPlotBorderColor(new Color(0xBBBBBB));
    style.setPlotGridLinesColor(new Color(0xE8E8E8));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendPosition(Styler.LegendPosition.OutsideE);
    style.setChartTitleFont(font(14, Font.BOLD));
    style.setAxisTitleFont(font(13, Font.PLAIN));
    style.setAxisTickLabelsFont(font(12, Font.PLAIN));
    style.setLegendFont(font(12, Font.PLAIN));
    style.setMarkerSize(8);
    style.setXAxisTickLabelsFormattingFunction(Plot::tick);
    style.setYAxisTickLabelsFormattingFunction(Plot::tick);
  }

  /** The k-th colour for curves. */
  public static Color colour(int k) {
    return new Color(PALETTE[k % PALETTE.length]);
  }

  /**
   * Adds a series; NaN makes a gap. One with no name, or with a name that is taken, stays out of
   * the legend, and one with no finite point is left out.
   */
  public Plot add(String name, String axis, Style style, Color colour, double[] x, double[] y) {
    double[] xs = x.clone();
    double[] ys = y.clone();
    double last = Arrays.stream(x).filter(Double::isFinite).findFirst().orElse(0);
    for (int k = 0; k < xs.length; k++) {
      ys[k] = Double.isFinite(xs[k] + ys[k]) ? ys[k] : Double.NaN;
      last = Double.isFinite(xs[k]) ? xs[k] : last;
      xs[k] = last;
    }
    if (Arrays.stream(ys).allMatch(Double::isNaN)) {
      return this;
    }
    String label = shortened(name, LONGEST_LABEL);
    boolean listed = !label.isEmpty() && chart.getSeries(label) == null;
    XYSeries series = chart.addSeries(listed ? label : "series " + ++hidden + "\u200B", xs, ys);
    series.setShowInLegend(listed);
    series.setYAxisGroup(group(axis));
    series.setMarker(style.marker);
    series.setMarkerColor(colour);
    series.setLineColor(colour);
    switch (style) {
      case LINE, LINE_AND_DOTS -> series.setLineStyle(stroke(LINE_WIDTH));
      case DASHED -> {
        series.setLineStyle(stroke(LINE_WIDTH, 6, 5));
        dashed.add(series);
      }
      case GUIDE -> series.setLineStyle(stroke(1));
      default -> series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    }
    return this;
  }

  /** Makes the horizontal axis logarithmic. */
  public Plot logarithmicX() {
    chart.getStyler().setXAxisLogarithmic(true);
    return this;
  }

  /** Adds an entry to the legend that explains a style of line. */
  public Plot key(String name, Style style) {
    XYSeries any = chart.getSeriesCollection().iterator().next();
    double[] x = {any.getXMin()};
    double[] y = {any.getYMin()};
    return add(name, axes.get(any.getYAxisGroup()), style, Color.GRAY, x, y);
  }

  /** Draws a vertical guide across all that the first axis holds so far. */
  public Plot guide(double x) {
    var range =
        chart.getSeriesCollection().stream()
            .filter(series -> series.getYAxisGroup() == 0)
            .flatMapToDouble(series -> Arrays.stream(series.getYData()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    return axes.isEmpty()
        ? this
        : add("", axes.get(0), Style.GUIDE, Color.GRAY, new double[] {x, x}, ends);
  }

  /** The finished chart. */
  public XYChart chart() {
    dashed.forEach(series -> Dashes.space(chart, series));
    dashed.clear();
    chart.getSeriesCollection().stream().findFirst().ifPresent(this::keepTicksRound);
    return chart;
  }

  /** XChart puts a tick on each point of evenly spaced data; unseen, uneven points prevent that. */
  private void keepTicksRound(XYSeries any) {
    double[] x = new double[3];
    double[] y = new double[3];
    for (int k = 0; k < 3; k++) {
      double share = Math.pow(Math.E, -k - 1);
      x[k] = any.getXMin() + share * (any.getXMax() - any.getXMin());
      y[k] = any.getYMin() + share * (any.getYMax() - any.getYMin());
    }
    add("", axes.get(any.getYAxisGroup()), Style.GUIDE, new Color(0, true), x, y);
  }

  /** Any XChart chart as a PNG file's bytes. */
  public static byte[] png(Chart<?, ?> chart) {
    BufferedImage image =
        new BufferedImage(chart.getWidth(), chart.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    // Otherwise every point is moved to a whole pixel, and smooth curves wobble.
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    chart.paint(graphics, chart.getWidth(), chart.getHeight());
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private int group(String axis) {
    if (!axes.contains(axis)) {
      chart.setYAxisGroupTitle(axes.size(), axis);
      if (!axes.isEmpty()) {
        chart.getStyler().setYAxisGroupPosition(axes.size(), Styler.YAxisPosition.Right);
      }
      axes.add(axis);
    }
    return axes.indexOf(axis);
  }

  private static BasicStroke stroke(float width, float... dashes) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.length == 0 ? null : dashes,
        0);
  }

  private static Font font(int size, int weight) {
    return new Font(Font.SANS_SERIF, weight, size);
  }

  private static String tick(Double value) {
    return Math.abs(value) >= 1e4 && Math.abs(value) < 1e12
        ? Numbers.format(Digits.rounded(value, 8))
        : Digits.of(value);
  }

  private static String shortened(String text, int longest) {
    return text.length() <= longest ? text : text.substring(0, longest - 1) + "…";
  }
}
