package org.quiescent.notebook.kernel;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.history.HistoryEntry;
import org.dflib.jjava.jupyter.kernel.history.HistoryManager;
import org.dflib.jjava.jupyter.kernel.magic.MagicTranspiler;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.magic.MagicsResolver;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.kernel.JavaKernel;
import org.dflib.jjava.kernel.JavaKernelBuilder;
import org.dflib.jjava.kernel.execution.CodeEvaluator;
import org.dflib.jjava.kernel.execution.CompilationException;
import org.jspecify.annotations.Nullable;
import org.quiescent.InputException;

/**
 * JJava's kernel with four changes: a fault in the input shows as its message alone, the usual
 * mistakes get advice, drawing a value can be interrupted, and running a cell again keeps the
 * variables of other cells.
 */
final class QuiescentKernel extends JavaKernel {
  private static final String NAME = "JJava";

  private final SideWork sideWork;
  private final Advice advice;

  private QuiescentKernel(
      LanguageInfo language,
      MagicsResolver resolver,
      StringStyler styler,
      JShell shell,
      CodeEvaluator evaluator,
      SideWork sideWork) {
    super(
        NAME,
        "1.0-a8",
        language,
        List.of(),
        new NoHistory(),
        new JupyterIO(StandardCharsets.UTF_8),
        new CommManager(),
        renderer(sideWork),
        resolver,
        new MagicsRegistry(),
        true,
        styler,
        shell,
        evaluator);
    this.sideWork = sideWork;
    this.advice = new Advice(shell);
  }

  static QuiescentKernel create() {
    return new Builder().build();
  }

  @Override
  protected @Nullable Object doEval(String source) {
    try {
      return super.doEval(source);
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof EvalException thrown && isInputFault(thrown)) {
          throw new InputException(String.valueOf(thrown.getMessage()), e);
        }
        if (cause instanceof EvalException thrown && isNullPointer(thrown)) {
          throw advice
              .onNull(source)
              .<RuntimeException>map(why -> new InputException(why, e))
              .orElse(e);
        }
      }
      throw e;
    }
  }

  @Override
  protected List<String> formatError(Throwable error) {
    if (error instanceof InputException) {
      return String.valueOf(error.getMessage()).lines().toList();
    }
    List<String> lines = new ArrayList<>(super.formatError(error));
    if (error instanceof CompilationException rejected) {
      lines.addAll(advice.onRejected(rejected.getBadSnippetCompilation().snippet()));
    }
    return lines;
  }

  @Override
  public void interrupt() {
    CellBar.hideAll();
    sideWork.interrupt();
    super.interrupt();
  }

  /** JShell hands over only the name of what a cell threw. */
  private static boolean isInputFault(EvalException thrown) {
    Class<?> type = Reflection.find(thrown.getExceptionClassName());
    return type != null && InputException.class.isAssignableFrom(type);
  }

  private static boolean isNullPointer(EvalException thrown) {
    return thrown.getExceptionClassName().equals(NullPointerException.class.getName());
  }

  private static Renderer renderer(SideWork sideWork) {
    return new Renderer() {
      @Override
      public DisplayData render(Object value, Map<String, Object> parameters) {
        return sideWork.call(() -> super.render(value, parameters));
      }
    };
  }

  /** JJava would pass a netlist as a string constant, which holds no more than 48 KB of it. */
  private static MagicsResolver resolver(MagicsResolver stock, SideWork sideWork) {
    return new MagicsResolver("%", "%%", new MagicTranspiler()) {
      @Override
      public String resolve(String cell) {
        String[] parts = cell.stripLeading().split("\\R", 2);
        List<String> words = List.of(parts[0].split("\\s+"));
        if (!words.get(0).equals("%%" + SpiceMagic.NAME)) {
          return stock.resolve(cell);
        }
        String text = parts.length > 1 ? parts[1] : "";
        return sideWork.call(() -> SpiceMagic.toJava(words.subList(1, words.size()), text));
      }
    };
  }

  /** JupyterLab shows the kernel's state as "Unknown" until it is answered about history. */
  private static final class NoHistory implements HistoryManager {
    @Override
    public List<HistoryEntry> lookupTail(int length, Set<ResultFlag> flags) {
      return List.of();
    }
  }

  /** Gets the standard parts of a kernel, which JJava makes only for subclasses of its builder. */
  private static final class Builder extends JavaKernelBuilder<Builder, QuiescentKernel> {
    @Override
    public QuiescentKernel build() {
      SideWork sideWork = new SideWork();
      CodeEvaluator evaluator = buildCodeEvaluator(NAME);
      return new QuiescentKernel(
          buildLanguageInfo(),
          resolver(buildMagicsResolver(new MagicTranspiler()), sideWork),
          buildErrorStyler(),
          JShell.builder().executionEngine(new Redefinition(evaluator), Map.of()).build(),
          evaluator,
          sideWork);
    }
  }
}
