package org.quiescent.report.schematic;

/**
 * A part in the grid of hints.
 *
 * @param reversed whether the hint asks for the end on top that would not be chosen
 */
record Cell(int row, int column, Part part, boolean reversed) {
  Cell with(Part changed) {
    return new Cell(row, column, changed, reversed);
  }
}
