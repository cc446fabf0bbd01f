package org.quiescent.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quiescent.system.Pair;

/** The nodes of a network as it is built. Equal nodes are made once. */
final class NodeTable {
  final List<Node> nodes = new ArrayList<>();
  final Set<Secant> secants = new LinkedHashSet<>();

  /** Nodes that must have a value at a root, even if no equation refers to them. */
  final Set<Integer> required = new LinkedHashSet<>();

  private final Map<Node, Integer> indices = new HashMap<>();
  private final Map<Form, Integer> sums = new HashMap<>();

  /** For each unknown and each difference of two, its form in the unknowns. */
  private final Map<Integer, Form> ports = new HashMap<>();

  int add(Node node) {
    Integer known = indices.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(node);
    return nodes.size() - 1;
  }

  void add(Secant secant) {
    secants.add(secant);
  }

  void require(List<Integer> guards) {
    required.addAll(guards);
  }

  int input(int unknown) {
    int node = add(new Node.Input(unknown));
    ports.computeIfAbsent(node, Form::of);
    return node;
  }

  /**
   * The difference of two unknowns, as a node of its own with a sign. Its range can be far narrower
   * than theirs, as across a small resistor between floating nodes.
   */
  Form across(Pair pair) {
    Form difference = new Form();
    if (pair.plus() == pair.minus()) {
      return difference;
    }
    if (pair.plus() != Pair.NONE) {
      difference.add(input(pair.plus()), Ratio.ONE);
    }
    if (pair.minus() != Pair.NONE) {
      difference.add(input(pair.minus()), Ratio.MINUS_ONE);
    }
    return tidy(difference);
  }

  /** Replaces differences that add up to a single one, such as vgs − vds, by that one. */
  Form tidy(Form form) {
    Form unknowns = new Form();
    Form rest = new Form().add(form.constant());
    form.weights()
        .forEach(
            (node, weight) -> {
              Form port = ports.get(node);
              if (port == null) {
                rest.add(node, weight);
              } else {
                unknowns.add(port, weight);
              }
            });
    if (unknowns.weights().size() < 2) {
      return rest.add(unknowns, Ratio.ONE);
    }
    Ratio lead = unknowns.weights().firstEntry().getValue();
    if (unknowns.weights().size() > 2
        || !unknowns.weights().lastEntry().getValue().equals(lead.negate())) {
      return form;
    }
    Form port = new Form().add(unknowns, Ratio.ONE.over(lead));
    int node = node(port);
    ports.put(node, port);
    return rest.add(node, lead);
  }

  /** The node whose value is the form. The form must not change afterwards. */
  int node(Form form) {
    if (form.weights().size() == 1 && form.equals(Form.of(form.weights().firstKey()))) {
      return form.weights().firstKey();
    }
    return sums.computeIfAbsent(form, unused -> sum(form, List.of()));
  }

  /** As {@link #node}, for a value that exists only where all the guards do. */
  int guarded(Form form, List<Integer> guards) {
    List<Integer> hidden =
        guards.stream().distinct().filter(node -> !form.weights().containsKey(node)).toList();
    return hidden.isEmpty() ? node(form) : sum(form, hidden);
  }

  private int sum(Form form, List<Integer> hidden) {
    Form padded = new Form().add(form, Ratio.ONE);
    hidden.forEach(node -> padded.weights().put(node, Ratio.ZERO));
    Relation sum = padded.vanishing();
    return add(new Node.Sum(sum, padded.add(nodes.size(), Ratio.MINUS_ONE).vanishing()));
  }
}
