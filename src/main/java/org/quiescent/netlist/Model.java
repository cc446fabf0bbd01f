package org.quiescent.netlist;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quiescent.device.DeviceModel;

/**
 * An evaluated model: a device's, or just the numbers of a resistor's, capacitor's or inductor's.
 *
 * @param type as on the card, in lower case
 */
record Model(String type, Map<String, Double> values, @Nullable DeviceModel<?> device) {
  /** The model of an element that names none. */
  static final Model NONE = new Model("", Map.of(), null);

  double get(String name, double fallback) {
    return values.getOrDefault(name, fallback);
  }
}
