package org.quiescent.report.schematic;

import java.util.Arrays;
import org.quiescent.circuit.ElementKind;
import org.quiescent.support.Spelling;

/** Tells a slip of the finger in a layout from the name of an element that has been dropped. */
final class Slips {
  private static final int SHORTEST = 3;

  private Slips() {}

  /** Whether a word starts as an element's name does in a netlist, like the node c1 but not out. */
  static boolean startsAsElement(String word) {
    char first = Character.toUpperCase(word.charAt(0));
    return first == 'X'
        || Arrays.stream(ElementKind.values()).anyMatch(kind -> kind.letter() == first);
  }

  /** Whether a word is made as elements' names usually are. */
  static boolean isPlausible(String word) {
    return word.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '.')
        && word.codePoints().anyMatch(Character::isLetter);
  }

  /**
   * Whether one wrong, missing, extra or swapped character turns a name into a word. Another first
   * letter, another number or another suffix is how people name a replacement, so those are not
   * slips.
   */
  static boolean isSlip(String word, String name) {
    String a = Spelling.fold(word);
    String b = Spelling.fold(name);
    int shorter = Math.min(a.length(), b.length());
    int head = 0;
    while (head < shorter && a.charAt(head) == b.charAt(head)) {
      head++;
    }
    if (head == 0 || head == shorter || Math.max(a.length(), b.length()) < SHORTEST) {
      return false;
    }
    int tail = 0;
    while (head + tail < shorter
        && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
      tail++;
    }
    String typed = a.substring(head, a.length() - tail);
    String meant = b.substring(head, b.length() - tail);
    boolean swapped =
        typed.length() == 2 && new StringBuilder(typed).reverse().toString().equals(meant);
    return (swapped || Math.max(typed.length(), meant.length()) == 1)
        && !(typed + meant).chars().allMatch(Character::isDigit);
  }
}
