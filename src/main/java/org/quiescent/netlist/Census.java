package org.quiescent.netlist;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quiescent.InputException;

/** Counts what a netlist expands to, visiting each subcircuit once. Every side of an .if counts. */
final class Census {
  private record Count(long elements, long instances, int depth) {}

  private final Map<Block, Count> counts = new HashMap<>();
  private final List<Block> path = new ArrayList<>();

  private Census() {}

  /** The number of elements. Refuses recursion, and what is too large or nested too deep. */
  static long elements(Block top) {
    return new Census().count(top).elements;
  }

  private Count count(Block block) {
    path.add(block);
    long elements = 0;
    long instances = 0;
    int depth = 0;
    for (Card card : block.body) {
      Block used = card.letter() == 'x' ? used(card, block) : null;
      if (used == null) {
        elements += card.isElement() ? 1 : 0;
      } else {
        Count inner = countUse(card, used);
        elements += inner.elements;
        instances += inner.instances + 1;
        depth = Math.max(depth, inner.depth + 1);
      }
      if (elements > Limits.ELEMENTS || instances > 2L * Limits.ELEMENTS) {
        String what =
            elements > Limits.ELEMENTS ? "5 million elements." : "10 million subcircuit instances.";
        throw card.error("The netlist expands to more than the limit of " + what);
      }
    }
    path.remove(path.size() - 1);
    return new Count(elements, instances, depth);
  }

  private Count countUse(Card card, Block used) {
    Count known = counts.get(used);
    if (known == null && path.contains(used)) {
      List<String> cycle =
          path.subList(path.indexOf(used), path.size()).stream().map(block -> block.name).toList();
      throw card.error(
          "The subcircuit "
              + used.name
              + " is recursive: "
              + String.join(" uses ", cycle)
              + " uses "
              + used.name
              + ".");
    }
    if (path.size() + (known == null ? 0 : known.depth) > Limits.NESTING) {
      throw card.error("Subcircuits are nested more than 200 deep.");
    }
    if (known == null) {
      known = count(used);
      counts.put(used, known);
    }
    return known;
  }

  /** Null for a faulty card, which is reported only if the expansion reaches it. */
  private static @Nullable Block used(Card card, Block block) {
    try {
      return block.subcircuit(Call.read(card).subcircuit());
    } catch (InputException faulty) {
      return null;
    }
  }
}
