package dev.trough.analysis.coupling;

import java.util.Comparator;
import java.util.List;

/**
 * The coupling of every pair of a grid, in one channel.
 *
 * @param cells in the order of {@link CouplingGrid#pairs}
 * @param threshold the p that a pair must not exceed, after Bonferroni's correction
 * @param regularity for each phase band, how well its phase predicts itself: near 1 for a sine
 */
public record Comodulogram(
    CouplingGrid grid, List<Cell> cells, double threshold, double[] regularity) {
  public boolean significant(Cell cell, Measure measure) {
    return grid.isValid(cell.pair()) && cell.score(measure).p() <= threshold;
  }

  public List<Cell> significantCells(Measure measure) {
    return cells.stream().filter(cell -> significant(cell, measure)).toList();
  }

  /** The valid pair with the highest value. */
  public Cell highest(Measure measure) {
    return highest(cells.stream().filter(cell -> grid.isValid(cell.pair())).toList(), measure);
  }

  /** The highest of the significant pairs, or of all valid ones where none is significant. */
  public Cell peak(Measure measure) {
    List<Cell> significant = significantCells(measure);
    return significant.isEmpty() ? highest(measure) : highest(significant, measure);
  }

  /** By Özkurt's measure, which ignores how large a band's amplitude is. */
  public Cell peak() {
    return peak(Measure.OZKURT);
  }

  private static Cell highest(List<Cell> cells, Measure measure) {
    return cells.stream()
        .max(Comparator.comparingDouble(cell -> cell.score(measure).value()))
        .orElseThrow();
  }
}
