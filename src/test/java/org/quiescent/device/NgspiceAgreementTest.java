package org.quiescent.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.CircuitBuilder;
import org.quiescent.support.Deadline;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Newton;
import org.quiescent.testing.Ngspice;

/** Holds every terminal of many instances at a grid of voltages, and compares the currents. */
class NgspiceAgreementTest {
  private static final double[] ZERO = {0};
  private static final double RELATIVE = 1e-6;

  /** A fiftieth of what gmin carries at one volt. */
  private static final double AMPERES = 2e-14;

  /** Each terminal's voltages, for the n-type device. */
  private static double[][] grid(DeviceModel<?> model) {
    if (model instanceof Diode) {
      return new double[][] {{-5.4, -4.8, -4.2, -2, -0.3, -0.05, 0, 0.1, 0.4, 0.65, 0.8}, ZERO};
    }
    if (model instanceof GummelPoon) {
      return new double[][] {{-0.1, 0.05, 0.3, 8}, {-3, 0.3, 0.6, 0.7}, {0, 4}, {-2, 0.5}};
    }
    if (model instanceof EbersMoll) {
      return new double[][] {{-0.1, 0.05, 0.3, 8}, {-3, 0.3, 0.6, 0.7}, {0, 4}};
    }
    if (model instanceof Jfet) {
      return new double[][] {{-0.2, 0, 0.3, 6}, {-4, -1.2, -0.05, 0.4}, {0, 2}};
    }
    return new double[][] {{-0.1, 0, 0.4, 5}, {-2, 0.9, 1.6, 4}, {0, 1}, {-3, 0, 0.4}};
  }

  private static List<double[]> biases(double[][] grid) {
    List<double[]> biases = List.of(new double[0]);
    for (double[] levels : grid) {
      List<double[]> longer = new ArrayList<>();
      for (double[] bias : biases) {
        for (double level : levels) {
          double[] next = Arrays.copyOf(bias, bias.length + 1);
          next[bias.length] = level;
          longer.add(next);
        }
      }
      biases = longer;
    }
    return biases;
  }

  /** The same circuit as a netlist and in the builder. */
  private static final class Bench {
    final StringBuilder netlist = new StringBuilder("bench\n");
    final Map<String, String> labels = new LinkedHashMap<>();
    final double celsius;
    CircuitBuilder circuit;

    Bench(double celsius) {
      this.celsius = celsius;
      circuit = Circuit.named("bench").temperature(celsius);
    }

    void add(Specimen specimen, List<double[]> biases) {
      DeviceModel<?> model = specimen.model();
      String card = "model" + labels.size();
      netlist.append(".model %s %s(%s)\n".formatted(card, model.type(), level(specimen)));
      String letter =
          Map.of("d", "d", "jf", "j", "os", "m", "sw", "s").getOrDefault(ending(model), "q");
      for (double[] bias : biases) {
        String name = letter + labels.size();
        String[] nodes = new String[bias.length];
        for (int k = 0; k < bias.length; k++) {
          double volts = model.type().startsWith("p") ? -bias[k] : bias[k];
          nodes[k] = name + "_" + k;
          circuit = circuit.voltageSource("v" + nodes[k], nodes[k], "0", volts);
          netlist.append("v%s %s 0 %s\n".formatted(nodes[k], nodes[k], volts));
          labels.put("i(v" + nodes[k] + ")", specimen + " " + Arrays.toString(bias) + " pin " + k);
        }
        circuit = specimen.addTo(circuit, model, name, nodes);
        String instance = specimen.instance().replace("on=1", "on");
        netlist.append("%s %s %s %s\n".formatted(name, String.join(" ", nodes), card, instance));
      }
    }

    private static String level(Specimen specimen) {
      return specimen.card().isEmpty() ? "level=1" : specimen.card();
    }

    private static String ending(DeviceModel<?> model) {
      return model.type().substring(Math.max(0, model.type().length() - 2));
    }

    void compare(double amperes) {
      netlist.append(".options reltol=1e-8 abstol=1e-13 vntol=1e-10 temp=" + celsius);
      Map<String, Double> expected = Ngspice.operatingPoint(netlist + "\n.op\n.end\n");
      EquationSystem system = circuit.build().equations();
      double[] x =
          new Newton(system, Deadline.none()).solve(new double[system.size()], true, 100).get();
      List<String> faults = new ArrayList<>();
      labels.forEach(
          (name, label) -> {
            double ours = x[system.indexOf(name)];
            double theirs = expected.get(name);
            if (!(Math.abs(ours - theirs) <= RELATIVE * Math.abs(theirs) + amperes)) {
              faults.add(label + ": " + ours + " against " + theirs + "\n");
            }
          });
      assertThat(String.join("", faults)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-40, 27, 110})
  void semiconductorsAgree(double celsius) {
    Bench bench = new Bench(celsius);
    for (Specimen specimen : Specimen.semiconductors()) {
      bench.add(specimen, biases(grid(specimen.model())));
    }
    bench.compare(AMPERES);
  }

  /** SPICE has a gmin to the substrate, and another tail to its reverse currents. */
  @Test
  void ebersMollAgreesToPicoamperes() {
    Bench bench = new Bench(70);
    for (String type : List.of("em-npn", "em-pnp")) {
      Specimen specimen = new Specimen(type, "is=2f bf=80 br=2 eg=1.2 xti=2", "m=2");
      bench.add(specimen, biases(grid(specimen.model())));
    }
    bench.compare(2e-11);
  }

  /** ngspice 39 lets no current flow backwards through the layer, so only forward biases count. */
  @ParameterizedTest
  @ValueSource(doubles = {27, 85})
  void quasiSaturationAgrees(double celsius) {
    Bench bench = new Bench(celsius);
    double[][] grid = {{-0.1, 0.02, 0.2, 0.5, 1, 8}, {0.6, 0.7}, ZERO, ZERO};
    String card = "is=10f vaf=60 rb=20 rc=1 rco=50 gamma=1n vo=5";
    bench.add(new Specimen("npn", card, "area=2"), biases(grid));
    bench.add(new Specimen("npn", card + " quasimod=1", "m=2"), biases(grid));
    bench.add(new Specimen("pnp", card + " quasimod=1 vg=1.1", ""), biases(grid));
    bench.compare(AMPERES);
  }

  @Test
  void idealDiodesAgreeWithTheSidiodeCodeModel() {
    Bench bench = new Bench(27);
    double[][] grid = {{-30, -5.7, -5.2, -4, 0, 0.65, 0.75, 0.85, 1, 20}, ZERO};
    for (Specimen specimen : Specimen.idealDiodes()) {
      bench.add(specimen, biases(grid));
    }
    String netlist = bench.netlist.toString().replace(" d(", " sidiode(").replace("\nd", "\nad");
    bench.netlist.replace(0, bench.netlist.length(), netlist);
    bench.compare(AMPERES);
  }

  @Test
  void smoothSwitchesAgreeWithThePswitchCodeModel() {
    Bench bench = new Bench(27);
    double[][] grid = {{3}, ZERO, {-1, 1, 1.1, 1.5, 1.8, 2, 5}, ZERO};
    bench.add(new Specimen("sw", "von=2 voff=1 ron=10 roff=1meg", ""), biases(grid));
    bench.add(new Specimen("sw", "von=1 voff=2 ron=10 roff=1meg", ""), biases(grid));
    String netlist =
        bench
            .netlist
            .toString()
            .replace(" sw(von", " pswitch(log=true r_cntl_in=1e30 cntl_on")
            .replace(" voff", " cntl_off")
            .replace(" ro", " r_o")
            .replaceAll("\n(s\\d+) (\\S+ \\S+) (\\S+ \\S+)", "\na$1 %gd($3) %gd($2)");
    bench.netlist.replace(0, bench.netlist.length(), netlist);
    bench.compare(AMPERES);
  }

  @Test
  void switchesAgreeInsideAndOutsideTheirBands() {
    Bench bench = new Bench(27);
    double[][] grid = {{-2, 3}, ZERO, {-1, 0, 0.6, 1, 1.4, 1.6, 5}, ZERO};
    bench.add(new Specimen("sw", "ron=1", ""), biases(grid));
    bench.add(new Specimen("sw", "vt=1 vh=0.5 ron=10 roff=1meg", ""), biases(grid));
    bench.add(new Specimen("sw", "vt=1 vh=0.5 ron=10 roff=1meg", "on=1"), biases(grid));
    bench.compare(AMPERES);
  }
}
