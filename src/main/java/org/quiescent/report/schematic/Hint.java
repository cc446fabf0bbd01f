package org.quiescent.report.schematic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.quiescent.InputException;
import org.quiescent.support.Spelling;

/**
 * One word of a layout, at its row and column.
 *
 * @param line the line of the layout's text, from one
 */
record Hint(String word, int line, int row, int column) {
  private static final int MOST_ROWS_OR_COLUMNS = 60;
  private static final int MOST_WORDS = 300;
  private static final int LONGEST_QUOTED = 40;

  /** The words of a layout, without its empty cells, blank lines and comments. */
  static List<Hint> parse(String layout) {
    List<Hint> hints = new ArrayList<>();
    int line = 0;
    int row = 0;
    for (String text : layout.lines().map(String::strip).toList()) {
      line++;
      if (text.isEmpty() || text.startsWith("#")) {
        continue;
      }
      String[] words = text.split("\\s+", -1);
      for (int column = 0; column < words.length; column++) {
        Hint hint = new Hint(words[column], line, row, column);
        if (Math.max(row, column) >= MOST_ROWS_OR_COLUMNS || hints.size() >= MOST_WORDS) {
          throw hint.fault(
              "A layout has at most "
                  + MOST_ROWS_OR_COLUMNS
                  + " rows, as many columns, and "
                  + MOST_WORDS
                  + " names.");
        }
        if (!hint.word.equals(".")) {
          hints.add(hint);
        }
      }
      row++;
    }
    return hints;
  }

  InputException unknown(String kind, String name, Collection<String> known) {
    // Swapped letters are a likelier slip than their edit distance says.
    List<String> swapped = known.stream().filter(other -> sameLetters(name, other)).toList();
    return fault(
        "There is no such "
            + kind
            + "."
            + Spelling.hint(name, swapped.isEmpty() ? known : swapped));
  }

  private static boolean sameLetters(String a, String b) {
    return Arrays.equals(
        Spelling.fold(a).chars().sorted().toArray(), Spelling.fold(b).chars().sorted().toArray());
  }

  InputException fault(String message) {
    String quoted = word.length() > LONGEST_QUOTED ? word.substring(0, LONGEST_QUOTED) + "…" : word;
    return new InputException("Layout line " + line + ", at \"" + quoted + "\": " + message);
  }
}
