package org.quiescent.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.quiescent.InputException;

/** Helps with misspelt names. */
public final class Spelling {
  private static final int SUGGESTIONS = 3;
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** The form in which names are compared: SPICE ignores letter case. */
  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Whether a node's name is one of the two for ground. */
  public static boolean isGround(String node) {
    return node.equals("0") || node.equalsIgnoreCase("gnd");
  }

  /** An error such as {@code There is no node "ouy". Nearest: out, in.} */
  public static InputException unknown(String kind, String name, Collection<String> known) {
    return new InputException("There is no " + kind + " \"" + name + "\"." + hint(name, known));
  }

  /** A sentence, with a leading space, that lists the nearest names; empty if none is known. */
  public static String hint(String name, Collection<String> known) {
    record Candidate(String name, int distance) {}
    String wanted = head(name);
    List<String> nearest =
        known.stream()
            .map(other -> new Candidate(other, distance(wanted, head(other))))
            .sorted(Comparator.comparingInt(Candidate::distance).thenComparing(Candidate::name))
            .limit(SUGGESTIONS)
            .map(Candidate::name)
            .toList();
    return nearest.isEmpty() ? "" : " Nearest: " + String.join(", ", nearest) + ".";
  }

  private static String head(String name) {
    return fold(name.substring(0, Math.min(name.length(), LONGEST_COMPARED)));
  }

  /** Levenshtein's edit distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
