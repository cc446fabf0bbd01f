package org.quiescent.proof;

import java.util.List;
import org.quiescent.interval.Interval;

/**
 * Chooses where to split a box. Each equation has one vote, which it shares among its summands by
 * the widths of their ranges; a node passes its votes on to its operands in the same way. This is
 * the relative smear of Trombettoni, Araya, Neveu and Chabert, "Inner regions and interval
 * linearizations for global optimization", counting only what is nonlinear.
 */
final class Branching {
  private static final double FINEST = 1e-13;
  private static final double HUGE = 1e280;

  private final Network network;
  private final Box box;

  /** Per node: the votes that it has, and the part of them that came through a nonlinearity. */
  private final double[] votes;

  private final double[] scores;

  /** Per node: the curve of it that contributed most, or −1, and how much. */
  private final int[] curves;

  private final double[] claims;

  private Branching(Network network, Box box) {
    this.network = network;
    this.box = box;
    votes = new double[box.size()];
    scores = new double[box.size()];
    curves = new int[box.size()];
    claims = new double[box.size()];
  }

  /** Two boxes that cover this one's roots; none if it is too small to split. */
  static List<Box> split(Network network, Box box) {
    return new Branching(network, box).split();
  }

  private List<Box> split() {
    for (Relation equation : network.equations) {
      share(equation, 1, 0);
    }
    for (int node = box.size() - 1; node >= network.unknowns; node--) {
      if (votes[node] > 0 && !network.fixed.get(node)) {
        pass(node);
      }
    }
    int best = -1;
    for (int node = 0; node < box.size(); node++) {
      if (node < network.unknowns) {
        scores[node] += 1e-9 * Math.min(1, box.get(node).width());
      }
      if (scores[node] > 0 && isDivisible(node) && (best < 0 || scores[node] > scores[best])) {
        best = node;
      }
    }
    if (best < 0) {
      return List.of();
    }
    Interval range = box.get(best);
    boolean whole = network.nodes[best] instanceof Node.Step;
    double cut =
        whole ? Math.min(Math.floor(range.middle()), Math.ceil(range.high()) - 1) : cut(best);
    return List.of(
        part(best, new Interval(range.low(), cut)),
        part(best, new Interval(whole ? cut + 1 : cut, range.high())));
  }

  private Box part(int node, Interval range) {
    Box part = box.copy();
    part.narrow(node, range);
    part.changed().set(node);
    return part;
  }

  private boolean isDivisible(int node) {
    Interval range = box.get(node);
    if (network.fixed.get(node)) {
      return false;
    }
    if (network.nodes[node] instanceof Node.Step) {
      return range.width() >= 1 && Math.abs(range.middle()) < 1e15;
    }
    if (!range.isBounded()) {
      return Math.abs(range.middle()) < 1e30;
    }
    return range.width() > FINEST * Math.max(range.magnitude(), 1e-3);
  }

  private double width(int node) {
    return network.fixed.get(node) ? 0 : Math.min(HUGE, box.get(node).width());
  }

  private void share(Relation relation, double vote, double score) {
    double total = Double.MIN_NORMAL;
    for (int k = 0; k < relation.nodes.length; k++) {
      total += relation.factors[k].magnitude() * width(relation.nodes[k]);
    }
    for (int k = 0; k < relation.nodes.length; k++) {
      double part = relation.factors[k].magnitude() * width(relation.nodes[k]) / total;
      votes[relation.nodes[k]] += vote * part;
      scores[relation.nodes[k]] += score * part;
    }
  }

  private void pass(int self) {
    Node node = network.nodes[self];
    double vote = votes[self];
    if (node instanceof Node.Sum sum) {
      share(sum.sum(), vote, 0);
    } else if (node instanceof Node.Unary unary) {
      double score = vote * bend(unary, self);
      int argument = unary.argument();
      votes[argument] += vote;
      scores[argument] += score + scores[self];
      scores[self] = 0;
      if (score > claims[argument]) {
        claims[argument] = score;
        curves[argument] = self;
      }
    } else if (node instanceof Node.Step step) {
      scores[self] += 2 * vote;
      votes[step.argument()] += vote;
    } else if (node instanceof Node.Choice choice) {
      int chosen = choice.chosen(box);
      votes[chosen >= 0 ? chosen : choice.step()] += vote;
    } else {
      int a = network.operands[self][0];
      int b = network.operands[self][1];
      double first = Math.min(HUGE, node.slope(0, box).magnitude() * width(a));
      double second = Math.min(HUGE, node.slope(1, box).magnitude() * width(b));
      double part = first + second > 0 ? first / (first + second) : 0.5;
      double spreadA = relativeWidth(a);
      double spreadB = relativeWidth(b);
      double score = 0.25 * vote * Math.min(spreadA, spreadB);
      votes[a] += vote * part;
      votes[b] += vote * (1 - part);
      scores[node.defined(box) && spreadA > spreadB ? a : b] += node.defined(box) ? score : vote;
    }
  }

  private double relativeWidth(int node) {
    return width(node) == 0 ? 0 : width(node) / Math.min(HUGE, box.get(node).magnitude());
  }

  /** How far a curve is from straight, from 0 to 1. */
  private double bend(Node.Unary unary, int self) {
    Interval x = box.get(unary.argument());
    Curve curve = unary.curve();
    double chord = (curve.estimate(x.high()).value() - curve.estimate(x.low()).value()) / x.width();
    if (!Double.isFinite(chord) || !x.isBounded()) {
      return 1;
    }
    double ratio = curve.offsets(x, chord).width() / width(self);
    return ratio < 1 ? ratio : 1;
  }

  private double cut(int node) {
    Interval range = box.get(node);
    double near = range.clamp(0);
    if (range.width() > 1e6 * (1 + Math.abs(near))) {
      // Halving would take up to a thousand steps to get down from here.
      if (range.low() < -1 && range.high() > 1) {
        return 0;
      }
      double reach =
          Math.sqrt(Math.min(range.width(), 1e6 * (1 + near * near)) * (1 + Math.abs(near)));
      return near + (range.high() > -range.low() ? reach : -reach);
    }
    if (claims[node] > 0 && network.nodes[curves[node]] instanceof Node.Unary unary) {
      double knee = unary.curve().knee(range);
      double margin = 0.02 * range.width();
      if (box.get(curves[node]).magnitude() < 1e30) {
        return new Interval(range.low() + margin, range.high() - margin).clamp(knee);
      }
    }
    // Off the middle, where symmetry likes to put a root.
    return range.low() + 0.4921875 * range.width();
  }
}
