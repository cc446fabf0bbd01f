package org.quiescent.netlist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.quiescent.InputException;

/** Decides the {@code .if}, {@code .elseif} and {@code .else} cards of one instance. */
final class Branches {
  private enum State {
    SEEKING,
    TAKING,
    DONE
  }

  private final Instance instance;
  private final Evaluator evaluator;
  private final Deque<State> states = new ArrayDeque<>();
  private final Deque<Card> openings = new ArrayDeque<>();

  private Branches(Instance instance, Evaluator evaluator) {
    this.instance = instance;
    this.evaluator = evaluator;
  }

  /** The elements that are in force. The models and parameters in force go to the instance. */
  static List<Card> chosen(Instance instance, Evaluator evaluator) {
    if (!instance.block.conditional) {
      return instance.block.body;
    }
    Branches branches = new Branches(instance, evaluator);
    List<Card> chosen = new ArrayList<>();
    for (Card card : instance.block.body) {
      if (!card.isElement()) {
        card.blaming(() -> branches.directive(card));
      } else if (branches.taking()) {
        chosen.add(card);
      }
    }
    if (!branches.openings.isEmpty()) {
      throw branches.openings.element().error("The .if has no .endif.");
    }
    return chosen;
  }

  private boolean taking() {
    return states.isEmpty() || states.element() == State.TAKING;
  }

  private void directive(Card card) {
    Fields fields = card.fields();
    String word = fields.name("a statement");
    switch (word) {
      case ".if" -> {
        states.push(taking() ? test(card, fields) : State.DONE);
        openings.push(card);
      }
      case ".elseif", ".elif" ->
          states.push(leave(word) == State.SEEKING ? test(card, fields) : State.DONE);
      case ".else" -> {
        fields.end();
        states.push(leave(word) == State.SEEKING ? State.TAKING : State.DONE);
      }
      case ".endif" -> {
        leave(word);
        openings.pop();
      }
      default -> {
        if (taking() && word.equals(".model")) {
          instance.chosenModels.putIfAbsent(fields.name("the model's name"), List.of(card));
        } else if (taking()) {
          Definition.readCard(card, instance.chosenDefinitions);
        }
      }
    }
  }

  private State leave(String word) {
    if (states.isEmpty()) {
      throw new InputException("There is no .if before this " + word + ".");
    }
    return states.pop();
  }

  private State test(Card card, Fields fields) {
    return evaluator.number(fields.rest(), card, instance) != 0 ? State.TAKING : State.SEEKING;
  }
}
