package org.quiescent.circuit;

import java.util.List;
import org.quiescent.InputException;
import org.quiescent.device.Conditions;

/** What belongs to a circuit as a whole. */
record Heading(String name, String layout, Conditions conditions) {
  static final List<String> SETTINGS = List.of("temp", "tnom", "gmin");

  double setting(String key) {
    return switch (key) {
      case "temp" -> conditions.temperature();
      case "tnom" -> conditions.nominalTemperature();
      default -> conditions.gmin();
    };
  }

  Heading with(String key, double value) {
    boolean gmin = key.equals("gmin");
    if (!Double.isFinite(value) || (gmin ? value < 0 : value <= -Conditions.FREEZING)) {
      String range = gmin ? "not negative" : "above absolute zero, -273.15 °C";
      throw new InputException(key + " must be finite and " + range + ", unlike " + value + ".");
    }
    return new Heading(
        name,
        layout,
        new Conditions(
            key.equals("temp") ? value : conditions.temperature(),
            key.equals("tnom") ? value : conditions.nominalTemperature(),
            gmin ? value : conditions.gmin()));
  }
}
