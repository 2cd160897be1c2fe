package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Ordinary least squares with a constant, regressors of interest, and nuisance columns. */
public final class LinearModel {
  private static final int FEWEST_DEGREES_OF_FREEDOM = 3;
  private static final int MOST_COLUMNS = 500;

  private final List<Series> regressors;
  private final List<Series> nuisance;
  private final int volumes;
  private final ColumnSpace whole;
  private final ColumnSpace nuisanceOnly;

  /** Each regressor less what all other columns explain of it, in the coordinates of the whole. */
  private final double[][] ownParts;

  /** The fit to one time course, with one effect for each of {@link #regressors()}. */
  public record Fit(List<Effect> effects, double adjustedRSquared) {}

  /** A regressor that is constant, or that those before it fully explain, is left out. */
  public LinearModel(List<Series> candidates, List<Series> nuisance, Consumer<String> warn) {
    this.nuisance = nuisance;
    volumes = candidates.getFirst().values().length;
    refuseIfTooWide(candidates.size() + nuisance.size());
    nuisanceOnly = spaceOf(List.of());
    regressors = independent(candidates, warn);
    whole = spaceOf(regressors);
    ownParts = regressors.stream().map(this::ownPart).toArray(double[][]::new);
  }

  public List<Series> regressors() {
    return regressors;
  }

  /** Every column but the constant. */
  public List<Series> columns() {
    return Stream.concat(regressors.stream(), nuisance.stream()).toList();
  }

  public int degreesOfFreedom() {
    return volumes - whole.rank() - 1;
  }

  public Fit fit(double[] bold) {
    double[] centred = ArrayMath.centred(bold);
    return fit(whole.coordinates(centred), ArrayMath.dot(centred, centred));
  }

  /** A time course less its mean, drift and confounds. */
  public double[] cleaned(double[] series) {
    return nuisanceOnly.residual(series);
  }

  /** What the regressors explain of {@link #cleaned}. */
  public double[] predicted(double[] bold) {
    return ArrayMath.difference(cleaned(bold), whole.residual(bold));
  }

  /** The correlation of the residual with itself a volume later. The model assumes none. */
  public double serialCorrelation(double[] bold) {
    double[] residual = whole.residual(bold);
    return Statistics.pearson(
        Arrays.copyOf(residual, volumes - 1), Arrays.copyOfRange(residual, 1, volumes));
  }

  ColumnSpace space() {
    return whole;
  }

  /** From a time course's coordinates in {@link #space()} and its sum of squares about its mean. */
  Fit fit(double[] coordinates, double totalSquares) {
    int freedom = degreesOfFreedom();
    double residualSquares = Math.max(0, totalSquares - ArrayMath.dot(coordinates, coordinates));
    double adjusted = adjustedRSquared(residualSquares, totalSquares, freedom);
    List<Effect> effects = new ArrayList<>();
    for (double[] own : ownParts) {
      double ownSquares = ArrayMath.dot(own, own);
      double coefficient = ArrayMath.dot(own, coordinates) / ownSquares;
      double explainedSquares = coefficient * coefficient * ownSquares;
      double without =
          adjustedRSquared(residualSquares + explainedSquares, totalSquares, freedom + 1);
      double t = coefficient * Math.sqrt(ownSquares * freedom / residualSquares);
      effects.add(new Effect(coefficient, t, adjusted - without));
    }
    return new Fit(effects, adjusted);
  }

  private double adjustedRSquared(double residualSquares, double totalSquares, int freedom) {
    return 1 - (volumes - 1.0) / freedom * residualSquares / totalSquares;
  }

  private List<Series> independent(List<Series> candidates, Consumer<String> warn) {
    List<Series> kept = new ArrayList<>();
    for (Series candidate : candidates) {
      kept.add(candidate);
      if (!candidate.isKnown() || spaceOf(kept).rank() < nuisanceOnly.rank() + kept.size()) {
        kept.removeLast();
        warn.accept(
            "the regressor " + candidate.name() + " is left out: it is constant or repeats others");
      }
    }
    if (kept.isEmpty()) {
      throw new BadInputException(
          "no regressor varies during the scan; check --channels and --model");
    }
    return List.copyOf(kept);
  }

  private double[] ownPart(Series regressor) {
    List<Series> others = new ArrayList<>(regressors);
    others.remove(regressor);
    return whole.coordinates(spaceOf(others).residual(regressor.values()));
  }

  private ColumnSpace spaceOf(List<Series> chosen) {
    return new ColumnSpace(
        Stream.concat(chosen.stream(), nuisance.stream()).map(Series::values).toList(), volumes);
  }

  private void refuseIfTooWide(int columns) {
    int allowed = Math.min(MOST_COLUMNS, volumes - 1 - FEWEST_DEGREES_OF_FREEDOM);
    if (columns > allowed) {
      throw new BadInputException(
          Text.format(
              "%d volumes can carry %d model columns, not %d; use fewer confounds (--motion 6),"
                  + " a smaller --model or a longer scan",
              volumes, Math.max(0, allowed), columns));
    }
  }

  /**
   * What one regressor adds to all the others, as if it had been orthogonalised to them.
   *
   * @param varianceExplained the gain in adjusted R²
   */
  public record Effect(double coefficient, double t, double varianceExplained) {}
}
