package org.quiescent.proof;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.quiescent.interval.Interval;

/** A constant plus exact multiples of nodes. It is changed only while it is being put together. */
final class Form {
  private final TreeMap<Integer, Ratio> weights = new TreeMap<>();
  private Ratio constant = Ratio.ZERO;

  static Form of(int node) {
    return new Form().add(node, Ratio.ONE);
  }

  Form add(int node, Ratio weight) {
    if (weights.merge(node, weight, Ratio::plus).sign() == 0) {
      weights.remove(node);
    }
    return this;
  }

  Form add(Ratio amount) {
    constant = constant.plus(amount);
    return this;
  }

  Form add(Form other, Ratio factor) {
    other.weights.forEach((node, weight) -> add(node, weight.times(factor)));
    return add(other.constant.times(factor));
  }

  NavigableMap<Integer, Ratio> weights() {
    return weights;
  }

  Ratio constant() {
    return constant;
  }

  /** The statement that this form is zero. */
  Relation vanishing() {
    int[] nodes = new int[weights.size()];
    Interval[] factors = new Interval[nodes.length];
    int k = 0;
    for (Map.Entry<Integer, Ratio> entry : weights.entrySet()) {
      nodes[k] = entry.getKey();
      factors[k++] = entry.getValue().enclosure();
    }
    return new Relation(nodes, factors, constant.enclosure());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Form that
        && weights.equals(that.weights)
        && constant.equals(that.constant);
  }

  @Override
  public int hashCode() {
    // A map's own hash is a plain sum, and so the same for most differences of two nodes.
    int hash = constant.hashCode();
    for (Map.Entry<Integer, Ratio> entry : weights.entrySet()) {
      hash = (hash * 8191 + entry.getKey()) * 31 + entry.getValue().hashCode();
    }
    return hash;
  }
}
