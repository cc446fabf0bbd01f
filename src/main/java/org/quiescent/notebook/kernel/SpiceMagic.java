package org.quiescent.notebook.kernel;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import javax.lang.model.SourceVersion;
import org.quiescent.InputException;
import org.quiescent.circuit.Circuit;
import org.quiescent.netlist.Netlist;

/** The cell magic {@code %%spice [variable]}, which reads its cell as a netlist. */
public final class SpiceMagic {
  static final String NAME = "spice";

  private static final AtomicReference<Circuit> READ = new AtomicReference<>();

  private SpiceMagic() {}

  /**
   * Reads the netlist, prints its warnings, and returns Java source that defines and shows the
   * variable. The circuit waits here meanwhile, so that no text of the netlist becomes source.
   */
  static String toJava(List<String> words, String text) {
    String variable = words.isEmpty() ? "circuit" : String.join(" ", words);
    if (!SourceVersion.isIdentifier(variable) || SourceVersion.isKeyword(variable)) {
      throw new InputException(
          "\"" + variable + "\" cannot name a variable. Write one name, as in: %%spice amplifier");
    }
    if (text.isBlank()) {
      throw new InputException("Write the netlist on the lines below %%spice, title first.");
    }
    Netlist netlist = Netlist.parse(text);
    netlist.warnings().forEach(warning -> System.err.println("Warning: " + warning));
    READ.set(netlist.circuit());
    return "%1$s %2$s = %3$s.take(); %2$s"
        .formatted(Circuit.class.getName(), variable, SpiceMagic.class.getName());
  }

  /** Hands the circuit that was just read to the cell. */
  public static Circuit take() {
    return Objects.requireNonNull(READ.getAndSet(null), "no netlist was read");
  }
}
