package org.quiescent.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quiescent.notebook.Quiescent.startMap;
import static org.quiescent.notebook.Quiescent.survey;
import static org.quiescent.notebook.Quiescent.trace;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.quiescent.InputException;
import org.quiescent.report.Plot;
import org.quiescent.system.Equations;
import org.quiescent.system.Start;
import tech.tablesaw.api.Table;

/** On x³ = x, the fixed-point path from a ends at the root with the sign of a. */
class ManyStartsTest {
  private static final Tracer CUBIC = trace(Equations.of("x^3 = x", "y = 1"));
  private static final Tracer ROOTLESS = trace(Equations.of("x^2 = -1", "y = 1").named("rootless"));

  @Test
  void aSurveyCountsWhatSingleRunsGive() {
    List<Start> starts = Start.sample(12, -2, 2);
    Survey survey = survey(starts, CUBIC, ROOTLESS);
    double negative =
        starts.stream().filter(s -> s.valuesFor(CUBIC.problem().equations())[0] < 0).count();
    assertThat(negative).isBetween(1.0, 11.0);
    Table first = survey.firstPoints();
    assertThat(first.doubleColumn("solution 1").asList()).containsExactly(negative, 0.0);
    assertThat(first.doubleColumn("solution 3").asList()).containsExactly(12 - negative, 0.0);
    assertThat(first.doubleColumn("none").asList()).containsExactly(0.0, 12.0);
    assertThat(survey.pointsMet().doubleColumn("0 points").asList()).containsExactly(0.0, 12.0);
    assertThat(survey.table().stringColumn("failures").asList())
        .containsExactly("", "12 × unbounded");
    double steps =
        starts.stream().mapToInt(s -> CUBIC.from(s).run().steps()).average().orElseThrow();
    assertThat(survey.table().doubleColumn("mean steps").get(0))
        .isCloseTo(steps, within(steps / 100));
    assertThat(survey(starts, CUBIC, ROOTLESS)).hasToString(survey.toString());
  }

  @Test
  void anInterruptedSurveyCountsOnlyWhatFinished() {
    Thread.currentThread().interrupt();
    Survey survey;
    try {
      survey = survey(Start.sample(1000, 0, 1), CUBIC);
    } finally {
      Thread.interrupted();
    }
    assertThat(survey.table().doubleColumn("starts").asList()).containsExactly(0.0);
    assertThat(survey.toString()).contains("interrupted");
    assertThatThrownBy(survey::best).isInstanceOf(InputException.class);
  }

  @Test
  void aMapColoursEachStartByItsRoot() throws IOException {
    StartMap map = startMap(CUBIC, "x", -2, 2, "y", 2, 4, 4);
    Table table = map.table();
    assertThat(table.doubleColumn(0).asList()).hasSize(16).startsWith(-1.5, -0.5, 0.5, 1.5, -1.5);
    for (int row = 0; row < 16; row++) {
      assertThat(table.getString(row, "leads to"))
          .isEqualTo(row % 4 < 2 ? "solution 1" : "solution 3");
    }
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Plot.png(map.plot())));
    assertThat(image.getRGB(200, 170)).isEqualTo(Plot.colour(0).getRGB());
    assertThat(image.getRGB(520, 170)).isEqualTo(Plot.colour(2).getRGB());
  }

  @Test
  void badRequestsAreNamed() {
    refused(() -> Start.sample(0, 0, 1), "not 0");
    refused(() -> survey(Start.sample(2, 0, 1)), "one trace");
    refused(() -> survey(List.of(Start.at(1, 2, 3)), CUBIC), "3 values");
    refused(() -> startMap(CUBIC, "x", 0, 1, "X", 0, 1, 3), "two different");
    refused(() -> startMap(CUBIC, "x", 0, 1, "z", 0, 1, 3), "z");
    refused(() -> startMap(CUBIC, "x", 1, 0, "y", 0, 1, 3), "must rise");
    refused(() -> startMap(CUBIC, "x", 0, 1, "y", 0, 1, 0), "cells");
  }

  private static void refused(Runnable request, String reason) {
    assertThatThrownBy(request::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
