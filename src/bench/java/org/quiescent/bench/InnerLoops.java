package org.quiescent.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.quiescent.analysis.OperatingPoint;
import org.quiescent.linear.BorderedFactorization;
import org.quiescent.linear.Factorization;
import org.quiescent.notebook.Quiescent;
import org.quiescent.system.EquationSystem;
import org.quiescent.system.Evaluation;

/** The loops of a Newton or tracker step under JMH, at the operating point of a large circuit. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
public class InnerLoops {
  @Param public Family family;

  private EquationSystem system;
  private Evaluation at;
  private Factorization plain;
  private BorderedFactorization bordered;
  private double[] x;
  private double[] ones;
  private double[] currents;
  private double[] work;

  static void measure(Consumer<Row> table) {
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(Pattern.quote(InnerLoops.class.getName()))
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build());
    try {
      runner.run().forEach(result -> table.accept(row(result)));
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH: " + e.getMessage(), e);
    }
  }

  private static Row row(RunResult result) {
    Family family = Family.valueOf(result.getParams().getParam("family"));
    long bytes = Math.round(result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    return Row.plain(
        "JMH `" + result.getPrimaryResult().getLabel() + "`, " + family.label(Family.USUAL_SIZE),
        Row.time(result.getPrimaryResult().getScore()) + "; " + bytes + " B allocated");
  }

  /** Solves the circuit, and factors its Jacobian once. */
  @Setup
  public void prepare() {
    OperatingPoint point = Quiescent.solve(family.circuit(Family.USUAL_SIZE)).one().get(0);
    system = point.system();
    x = point.vector();
    at = system.newEvaluation();
    ones = new double[x.length + 1];
    Arrays.fill(ones, 1);
    currents = new double[x.length + 1];
    Arrays.setAll(currents, i -> 1e-6 * Math.sin(i));
    work = new double[x.length + 1];
    plain = Factorization.of(system.pattern());
    bordered = new BorderedFactorization(system.pattern());
    evaluate();
    refactor();
    borderedStep();
  }

  /** F and its Jacobian. */
  @Benchmark
  public Evaluation evaluate() {
    system.evaluate(x, at);
    return at;
  }

  /** LU factors on the last matrix's pivots, each of which is checked. */
  @Benchmark
  public Factorization.Rank refactor() {
    return plain.factor(at.jacobian());
  }

  /** Forward and back substitution. */
  @Benchmark
  public double[] solve() {
    System.arraycopy(currents, 0, work, 0, work.length);
    plain.solve(work);
    return work;
  }

  /** Factors with a dense last row and column, and one refined solution: a tracker's step. */
  @Benchmark
  public double[] borderedStep() {
    bordered.factor(at.jacobian(), currents, ones);
    System.arraycopy(ones, 0, work, 0, work.length);
    bordered.solve(work);
    return work;
  }
}
