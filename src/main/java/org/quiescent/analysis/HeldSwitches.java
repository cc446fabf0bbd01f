package org.quiescent.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.Element;
import org.quiescent.device.Switch;
import org.quiescent.system.Problem;

/** A switch's hysteresis is a memory outside the equations, so no search or proof covers it. */
final class HeldSwitches {
  private static final int NAMED = 4;

  private HeldSwitches() {}

  static Optional<String> warning(Problem problem) {
    List<Element> elements = problem instanceof Circuit circuit ? circuit.elements() : List.of();
    List<String> names =
        elements.stream().filter(HeldSwitches::remembers).map(Element::name).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Inside its hysteresis band a switch is held off, or on if it is marked on, so points with the other position are left out: "
            + String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
            + (names.size() > NAMED ? " and others." : "."));
  }

  private static boolean remembers(Element element) {
    if (!(element.model().orElse(null) instanceof Switch model)) {
      return false;
    }
    Map<String, Double> given = model.parameters();
    return model.value("vh") > 0 && !given.containsKey("von") && !given.containsKey("voff");
  }
}
