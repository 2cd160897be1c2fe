package dev.trough.analysis.coupling;

/**
 * One frequency pair of a comodulogram.
 *
 * @param preferredPhase where the amplitude is highest, in radians: 0 is the peak, π the trough
 */
public record Cell(
    CouplingGrid.Pair pair, Score canolty, Score tort, Score ozkurt, double preferredPhase) {
  public Score score(Measure measure) {
    return switch (measure) {
      case CANOLTY -> canolty;
      case TORT -> tort;
      case OZKURT -> ozkurt;
    };
  }
}
