package org.quiescent.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.quiescent.circuit.Circuit;
import org.quiescent.circuit.Element;
import org.quiescent.expression.Numbers;
import org.quiescent.report.schematic.Schematic;
import org.quiescent.support.Spelling;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A circuit in a cell: its schematic if it has placement hints, and else a table of elements. */
public final class CircuitView {
  private static final int MOST_ROWS = 60;
  private static final int FIRST_ROWS = 20;

  private CircuitView() {}

  /** The circuit's forms by MIME type. */
  public static Map<String, String> mimeBundle(Circuit circuit) {
    if (!circuit.layout().isEmpty()) {
      return Schematic.mimeBundle(circuit, Map.of());
    }
    List<Element> all = circuit.elements();
    List<Element> shown = all.size() <= MOST_ROWS ? all : all.subList(0, FIRST_ROWS);
    Table table =
        Table.create(
            StringColumn.create("element", shown.stream().map(Element::name)),
            StringColumn.create(
                "kind", shown.stream().map(e -> Spelling.fold(e.kind().name()).replace('_', ' '))),
            StringColumn.create("nodes", shown.stream().map(e -> String.join(" ", e.nodes()))),
            StringColumn.create("value", shown.stream().map(CircuitView::value)));
    String counts =
        ": "
            + Digits.count(all.size(), "element")
            + ", "
            + Digits.count(circuit.nodes().size(), "node");
    List<String> notes =
        shown.size() < all.size()
            ? List.of("The first " + shown.size() + " elements are shown.")
            : List.of();
    return new Page().heading(circuit.name(), counts).table(table).notes(notes).mimeBundle();
  }

  private static String value(Element element) {
    List<String> words = new ArrayList<>(element.controls());
    if (element.hasValue()) {
      words.add(Numbers.format(element.value()));
    }
    element.model().ifPresent(model -> words.add(model.toString()));
    element.expression().ifPresent(expression -> words.add(expression.toString()));
    element.parameters().forEach((key, number) -> words.add(key + "=" + Numbers.format(number)));
    String text = String.join(" ", words);
    return text.length() <= 90 ? text : text.substring(0, 89) + "…";
  }
}
