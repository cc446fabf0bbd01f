package org.quiescent.netlist;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quiescent.InputException;
import org.quiescent.support.Spelling;

/** A whole netlist with its included files, sorted into blocks but not yet evaluated. */
final class Deck {
  final Block top;
  final Warnings warnings = new Warnings();
  final List<Card> options = new ArrayList<>();
  final List<Card> temperatures = new ArrayList<>();
  final Set<String> globalNodes = new HashSet<>();
  final List<String> missingLibraries = new ArrayList<>();
  String title = "";
  boolean fromLtspice;

  Deck(Card firstLine) {
    top = new Block("", firstLine, null);
  }

  /** Whether a title is the path of a schematic, as LTspice writes it. */
  static boolean isSchematic(String title) {
    return Spelling.fold(title.strip()).endsWith(".asc");
  }

  /** The title, or else the file's name. */
  String name() {
    if (!title.isEmpty()) {
      return title;
    }
    String file = top.header.source().name;
    return file.isEmpty() ? "Netlist" : String.valueOf(Path.of(file).getFileName());
  }

  /** The dialect of a formula that would have the given one in a netlist for ngspice. */
  Dialect dialect(Dialect usual) {
    return fromLtspice ? Dialect.LTSPICE : usual;
  }

  /** The error for a model or a subcircuit that is not defined. */
  InputException missing(String kind, String name, Set<String> known) {
    String libraries =
        missingLibraries.isEmpty()
            ? ""
            : " It may be in " + String.join(" or ", missingLibraries) + ", which was not found.";
    return new InputException(Spelling.unknown(kind, name, known).getMessage() + libraries);
  }
}
