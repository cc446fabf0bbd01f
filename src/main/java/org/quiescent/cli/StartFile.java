package org.quiescent.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quiescent.InputException;
import org.quiescent.expression.Numbers;
import org.quiescent.netlist.TextFiles;
import org.quiescent.support.Spelling;
import org.quiescent.system.Start;

/** Reads {@code name,value} rows, with or without a header, as spreadsheets save them. */
final class StartFile {
  private StartFile() {}

  static Start read(String file) {
    Map<String, Double> values = new LinkedHashMap<>();
    List<String> lines = TextFiles.lines(Path.of(file));
    boolean first = true;
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k).replaceFirst("[,;\\s]+$", "").strip();
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("sep=")) {
        continue;
      }
      String[] cells = line.split("\\s*[,;\\t]\\s*", 2);
      double value = cells.length == 2 ? Numbers.parseOrNaN(unquoted(cells[1])) : Double.NaN;
      boolean header = first && cells.length == 2 && cells[1].chars().noneMatch(Character::isDigit);
      first = false;
      String place = file + ", line " + (k + 1) + ": ";
      if (Double.isFinite(value)) {
        if (values.put(Spelling.fold(unquoted(cells[0])), value) != null) {
          throw new InputException(place + cells[0] + " is given twice.");
        }
      } else if (!header) {
        throw new InputException(
            place
                + "expected a name and a number with a decimal point, such as v(out),1.5, but found "
                + Numbers.quote(line)
                + ".");
      }
    }
    if (values.isEmpty()) {
      throw new InputException(file + " has no name,value rows.");
    }
    return Start.at(values);
  }

  private static String unquoted(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip() : cell;
  }
}
