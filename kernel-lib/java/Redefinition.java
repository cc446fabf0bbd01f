package org.quiescent.notebook.kernel;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import jdk.jshell.spi.ExecutionControl.ClassInstallException;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.dflib.jjava.kernel.execution.CodeEvaluator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps variables when a cell runs again. JShell then recompiles whatever used that cell's names
 * and asks to redefine those classes. JJava cannot, so JShell replaces them, and every variable
 * that was computed from the cell turns null.
 */
public final class Redefinition implements ExecutionControlProvider {
  private static volatile @Nullable Instrumentation instrumentation;

  private final CodeEvaluator evaluator;

  Redefinition(CodeEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Called by Java before {@code main}, as the jar's manifest asks. */
  public static void agentmain(String options, Instrumentation given) {
    instrumentation = given;
  }

  @Override
  public String name() {
    return "quiescent";
  }

  @Override
  public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters)
      throws Throwable {
    ExecutionControl jjava = evaluator.getExecControlProvider().generate(env, parameters);
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Instrumentation agent = instrumentation;
          if (agent != null && method.getName().equals("redefine")) {
            redefine(agent, (ClassBytecodes[]) arguments[0]);
            return null;
          }
          try {
            return method.invoke(jjava, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    return (ExecutionControl)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {ExecutionControl.class}, handler);
  }

  private void redefine(Instrumentation agent, ClassBytecodes[] classes)
      throws ClassInstallException {
    try {
      ClassDefinition[] definitions = new ClassDefinition[classes.length];
      for (int i = 0; i < classes.length; i++) {
        Class<?> loaded = evaluator.getClassLoader().loadClass(classes[i].name());
        definitions[i] = new ClassDefinition(loaded, classes[i].bytecodes());
      }
      agent.redefineClasses(definitions);
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | UnsupportedOperationException
        | LinkageError e) {
      // The class changed its shape, and JShell is right to replace it.
      throw new ClassInstallException(e.toString(), new boolean[classes.length]);
    }
  }
}
