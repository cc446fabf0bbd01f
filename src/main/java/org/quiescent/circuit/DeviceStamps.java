package org.quiescent.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.quiescent.device.Conditions;
import org.quiescent.device.DeviceModel;
import org.quiescent.device.Equivalent;
import org.quiescent.device.Onset;
import org.quiescent.device.Parameters;
import org.quiescent.support.Spelling;
import org.quiescent.system.Limiter;
import org.quiescent.system.Pair;
import org.quiescent.system.SystemBuilder;
import org.quiescent.system.Term;
import org.quiescent.system.Unknown;

/** Wires the networks of modelled devices into a system. Equal instances share their functions. */
final class DeviceStamps {
  private record Prepared(Equivalent network, List<Limiter> limiters) {}

  private final SystemBuilder system;
  private final Wiring wiring;
  private final Conditions conditions;
  private final IdentityHashMap<DeviceModel<?>, Map<Parameters, Prepared>> prepared =
      new IdentityHashMap<>();

  /** The unknown at each node of the network at hand. */
  private int[] indices = new int[8];

  DeviceStamps(SystemBuilder system, Wiring wiring, Conditions conditions) {
    this.system = system;
    this.wiring = wiring;
    this.conditions = conditions;
  }

  /** Adds an element, and returns whether it has the no-gain property. */
  boolean stamp(Element element, int e) {
    Prepared ready = prepare(element);
    Equivalent network = ready.network();
    placeNodes(element, e, network);
    for (Equivalent.Conductance resistor : network.resistors()) {
      Pair across = place(resistor.across());
      system.couple(across, across, resistor.value());
    }
    for (Equivalent.Conductance leak : network.leaks()) {
      Pair across = place(leak.across());
      if (across.plus() != across.minus()) {
        system.leak(across, leak.value());
      }
    }
    for (int k = 0; k < network.parts().size(); k++) {
      Equivalent.Part part = network.parts().get(k);
      if (!isShorted(part.inputs()) && !isShorted(part.outputs())) {
        List<Pair> inputs = place(part.inputs());
        List<Pair> outputs = place(part.outputs());
        system.add(
            new Term(element.name(), part.function(), inputs, outputs, ready.limiters().get(k)));
      }
    }
    return network.noGain();
  }

  private Prepared prepare(Element element) {
    DeviceModel<?> model = element.model().orElseThrow();
    Map<Parameters, Prepared> instances = prepared.get(model);
    if (instances == null) {
      instances = new HashMap<>();
      prepared.put(model, instances);
    }
    Prepared ready = instances.get(element.given());
    if (ready == null) {
      Equivalent network = element.equivalent(conditions);
      List<Limiter> limiters = new ArrayList<>();
      for (Equivalent.Part part : network.parts()) {
        limiters.add(limiter(part.onsets(), element.given().get("off", 0) != 0));
      }
      ready = new Prepared(network, limiters);
      instances.put(element.given(), ready);
    }
    return ready;
  }

  private static Limiter limiter(List<Onset> onsets, boolean off) {
    if (onsets.isEmpty()) {
      return Limiter.NONE;
    }
    return onsets.get(0) instanceof Onset.Gate gate
        ? new GateLimiter(gate.threshold(), off)
        : new JunctionLimiter(onsets.toArray(new Onset.Knee[0]), off);
  }

  private void placeNodes(Element element, int e, Equivalent network) {
    int terminals = network.terminals();
    List<String> inner = network.innerNodes();
    if (indices.length < terminals + inner.size()) {
      indices = new int[terminals + inner.size()];
    }
    for (int k = 0; k < terminals; k++) {
      indices[k] = k < wiring.width(e) ? wiring.slot(e, k) : Pair.NONE;
    }
    for (int k = 0; k < inner.size(); k++) {
      String name = "v(" + Spelling.fold(element.name()) + "#" + inner.get(k) + ")";
      indices[terminals + k] = system.unknown(new Unknown(name, Unknown.Kind.VOLTAGE, false));
    }
  }

  private boolean isShorted(List<Pair> pairs) {
    for (int k = 0; k < pairs.size(); k++) {
      if (indices[pairs.get(k).plus()] != indices[pairs.get(k).minus()]) {
        return false;
      }
    }
    return true;
  }

  private Pair place(Pair local) {
    return new Pair(indices[local.plus()], indices[local.minus()]);
  }

  private List<Pair> place(List<Pair> local) {
    if (local.size() <= 2) {
      Pair first = place(local.get(0));
      return local.size() == 1 ? List.of(first) : List.of(first, place(local.get(1)));
    }
    Pair[] placed = new Pair[local.size()];
    for (int k = 0; k < placed.length; k++) {
      placed[k] = place(local.get(k));
    }
    return List.of(placed);
  }
}
