package org.quiescent.circuit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quiescent.InputException;

/** Checks and lists the names of nodes and elements. */
final class Names {
  private static final int LISTED = 12;

  private Names() {}

  static String ofElement(String name) {
    if (!isWord(name)) {
      throw new InputException(
          "An element's name must be one word with no comma, unlike \"" + name + "\".");
    }
    return name;
  }

  static List<String> ofNodes(String element, String... nodes) {
    for (String node : nodes) {
      if (!isWord(node)) {
        throw new CircuitException(
            element + ": a node's name must be one word with no comma, unlike \"" + node + "\".",
            element);
      }
    }
    return List.of(nodes);
  }

  private static boolean isWord(@Nullable String name) {
    if (name == null) {
      return false;
    }
    for (int k = 0; k < name.length(); k++) {
      if (name.charAt(k) <= ' ' || name.charAt(k) == ',') {
        return false;
      }
    }
    return !name.isEmpty();
  }

  /** Such as "a, b and c", cut short if there are many. */
  static String list(List<String> names) {
    int count = names.size();
    if (count > LISTED) {
      return String.join(", ", names.subList(0, LISTED)) + " and " + (count - LISTED) + " more";
    }
    return count < 2
        ? String.join("", names)
        : String.join(", ", names.subList(0, count - 1)) + " and " + names.get(count - 1);
  }

  /** Such as "node a" or "nodes a and b". */
  static String nodes(List<String> names) {
    return (names.size() == 1 ? "node " : "nodes ") + list(names);
  }
}
