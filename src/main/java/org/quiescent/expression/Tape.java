package org.quiescent.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quiescent.support.Internal;
import org.quiescent.support.Spelling;

/**
 * Expressions compiled to a straight list of steps. Slopes come from reverse accumulation (Griewank
 * and Walther, <i>Evaluating Derivatives</i>). A tape is immutable; threads may share it.
 *
 * <p>Three things differ from plain arithmetic, to keep a solver going: exp is {@link Exponential},
 * a slope of 0·∞ is 0, and a root's infinite slope at 0 is replaced by a large one.
 */
@Internal
public final class Tape {
  private static final double STEEP = 1e8;

  /** Reads the slots a, b and c; those that the operator does not use repeat the last used. */
  private record Step(Operator operator, int a, int b, int c, @Nullable Polyline table) {}

  // Slots hold the inputs, then one constant or one step's result each.
  private final int inputCount;
  private final double[] constants;
  private final @Nullable Step[] steps;
  private final int[] outputSlots;

  private Tape(Compiler compiler, int[] outputSlots) {
    this.inputCount = compiler.inputs.size();
    this.constants = compiler.constants.stream().mapToDouble(Double::doubleValue).toArray();
    this.steps = compiler.steps.toArray(new Step[0]);
    this.outputSlots = outputSlots;
  }

  /**
   * Compiles the outputs as functions of the named inputs.
   *
   * @throws org.quiescent.InputException if an output uses a variable that is no input
   */
  public static Tape of(List<Expression> outputs, List<String> inputs) {
    Compiler compiler = new Compiler(inputs);
    int[] slots = new int[outputs.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = Trees.<Integer>fold(outputs.get(i), compiler::slot);
    }
    return new Tape(compiler, slots);
  }

  /** The least length of the scratch array. */
  public int scratchSize() {
    return 2 * steps.length;
  }

  /** Overwrites the outputs and their slopes (row-major, outputs × inputs). Allocates nothing. */
  public void evaluate(double[] inputs, double[] outputs, double[] slopes, double[] scratch) {
    evaluate(inputs, 0, outputs, 0, slopes, 0, scratch);
  }

  /** The same, on parts of longer arrays. */
  public void evaluate(
      double[] inputs,
      int firstInput,
      double[] outputs,
      int firstOutput,
      double[] slopes,
      int firstSlope,
      double[] scratch) {
    int slots = steps.length;
    System.arraycopy(inputs, firstInput, scratch, 0, inputCount);
    for (int i = inputCount; i < slots; i++) {
      Step step = steps[i];
      scratch[i] = step == null ? constants[i] : value(step, scratch);
    }
    for (int k = 0; k < outputSlots.length; k++) {
      int last = outputSlots[k];
      outputs[firstOutput + k] = scratch[last];
      Arrays.fill(scratch, slots, slots + Math.max(last, inputCount), 0);
      scratch[slots + last] = 1;
      for (int i = last; i >= inputCount; i--) {
        Step step = steps[i];
        if (step != null && scratch[slots + i] != 0) {
          passBack(step, scratch[i], scratch[slots + i], scratch);
        }
      }
      System.arraycopy(scratch, slots, slopes, firstSlope + k * inputCount, inputCount);
    }
  }

  private static double value(Step step, double[] values) {
    double a = values[step.a];
    return switch (step.operator) {
      case EXP -> Exponential.value(a);
      case IF_POSITIVE -> Double.isNaN(a) ? a : values[a > 0 ? step.b : step.c];
      case TABLE -> Objects.requireNonNull(step.table).value(a);
      default -> step.operator.apply(a, values[step.b]);
    };
  }

  private void passBack(Step step, double result, double weight, double[] scratch) {
    double a = scratch[step.a];
    double b = scratch[step.b];
    if (step.operator == Operator.IF_POSITIVE) {
      scratch[steps.length + (a > 0 ? step.b : step.c)] += weight;
      return;
    }
    double first = firstSlope(step, a, b, result);
    double second = secondSlope(step.operator, a, b, result);
    if (first != 0) {
      scratch[steps.length + step.a] += weight * first;
    }
    if (second != 0) {
      scratch[steps.length + step.b] += weight * second;
    }
  }

  private static double firstSlope(Step step, double a, double b, double result) {
    return switch (step.operator) {
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case NEGATE -> -1;
      case INTEGER_POWER -> b == 2 ? 2 * a : b * Math.pow(a, b - 1);
      case POWER -> b == 0 ? 0 : a == 0 && b < 1 ? STEEP : b * Math.pow(a, b - 1);
      case EXP -> a > Exponential.LIMIT ? Exponential.slope(a) : result;
      case LOG -> 1 / a;
      case SQRT -> a == 0 ? STEEP : 0.5 / result;
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case ATAN -> 1 / (1 + a * a);
      case TANH -> squaredSecant(a);
      case ABS -> a < 0 ? -1 : 1;
      case MIN -> a > b ? 0 : 1;
      case MAX -> b > a ? 0 : 1;
      case TABLE -> Objects.requireNonNull(step.table).slope(a);
      case FLOOR, IF_POSITIVE -> 0;
    };
  }

  private static double secondSlope(Operator operator, double a, double b, double result) {
    return switch (operator) {
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -result / b;
      case POWER -> a > 0 ? result * Math.log(a) : 0;
      case MIN -> a > b ? 1 : 0;
      case MAX -> b > a ? 1 : 0;
      default -> 0;
    };
  }

  /** 1 − tanh² without its cancellation. */
  private static double squaredSecant(double a) {
    double decay = Math.exp(-2 * Math.abs(a));
    return 4 * decay / ((1 + decay) * (1 + decay));
  }

  /** Gives each distinct subexpression one slot. */
  private static final class Compiler {
    private final List<String> inputs;
    private final List<Double> constants = new ArrayList<>();
    private final List<@Nullable Step> steps = new ArrayList<>();
    private final Map<Object, Integer> slots = new HashMap<>();

    Compiler(List<String> inputs) {
      this.inputs = inputs;
      for (String input : inputs) {
        slots.putIfAbsent(Spelling.fold(input), append(0, null));
      }
    }

    int slot(Expression node, List<Integer> operands) {
      if (node instanceof Variable variable) {
        Integer slot = slots.get(variable.name());
        if (slot == null) {
          throw Spelling.unknown("variable", variable.name(), inputs);
        }
        return slot;
      }
      if (node instanceof Constant constant) {
        return slots.computeIfAbsent(constant.value(), key -> append(constant.value(), null));
      }
      Operation operation = (Operation) node;
      Operator operator = operation.operator();
      int last = operands.size() - 1;
      Step step =
          new Step(
              operator,
              operands.get(0),
              operands.get(Math.min(1, last)),
              operands.get(last),
              operator == Operator.TABLE ? Polyline.of(operation.operands()) : null);
      return slots.computeIfAbsent(List.of(operator, operands), key -> append(0, step));
    }

    private int append(double constant, @Nullable Step step) {
      constants.add(constant);
      steps.add(step);
      return steps.size() - 1;
    }
  }
}
