package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Least squares with a constant, regressors of interest and nuisance columns, in AR(1) noise. */
public final class LinearModel {
  private static final int FEWEST_DEGREES_OF_FREEDOM = 3;
  private static final int MOST_COLUMNS = 500;
  private static final double COEFFICIENT_STEP = 0.01;

  private final List<Series> regressors;
  private final List<Series> nuisance;
  private final int volumes;
  private final ColumnSpace whole;
  private final ColumnSpace nuisanceOnly;

  private final ModelBasis basis;
  private final List<ModelContrast> contrasts;

  /** For each contrast, the weights that give it from the coordinates of the whole. */
  private final double[][] weights;

  private final Map<Long, WhitenedDesign> designs = new ConcurrentHashMap<>();

  /** The fit to one time course, with one effect for each of {@link #contrasts()}. */
  public record Fit(List<Effect> effects, double adjustedRSquared, double serialCorrelation) {}

  /** A regressor that is constant, or that those before it fully explain, is left out. */
  public LinearModel(
      List<Series> candidates,
      List<Series> nuisance,
      List<ModelContrast> further,
      Consumer<String> warn) {
    this.nuisance = nuisance;
    volumes = candidates.getFirst().values().length;
    refuseIfTooWide(candidates.size() + nuisance.size());
    nuisanceOnly = spaceOf(List.of());
    regressors = independent(candidates, warn);
    whole = spaceOf(regressors);
    basis = new ModelBasis(whole, volumes);
    contrasts =
        Stream.concat(regressors.stream().map(ModelContrast::of), further.stream()).toList();
    if (contrasts.stream().map(ModelContrast::name).distinct().count() < contrasts.size()) {
      throw new BadInputException(
          "a contrast has the name of a regressor or of another contrast; rename it");
    }
    double[][] ownParts = regressors.stream().map(this::ownPart).toArray(double[][]::new);
    weights = contrasts.stream().map(one -> weightsOf(one, ownParts)).toArray(double[][]::new);
  }

  /** Each regressor alone, then the further ones. */
  public List<ModelContrast> contrasts() {
    return contrasts;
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

  public Fit fit(double[] bold, SerialPrior prior) {
    return fit(basis.sums(bold), prior);
  }

  /** A time course less its mean, drift and confounds. */
  public double[] cleaned(double[] series) {
    return nuisanceOnly.residual(series);
  }

  /** What the regressors explain of {@link #cleaned}. */
  public double[] predicted(double[] bold) {
    return ArrayMath.difference(cleaned(bold), whole.residual(bold));
  }

  ModelBasis basis() {
    return basis;
  }

  int indexOf(String regressor) {
    List<String> names = regressors.stream().map(Series::name).toList();
    if (!names.contains(regressor)) {
      throw new BadInputException(
          "the model has no regressor '" + regressor + "'; it has " + String.join(", ", names));
    }
    return names.indexOf(regressor);
  }

  /** For the nearest hundredth. */
  WhitenedDesign whitened(double coefficient) {
    return designs.computeIfAbsent(
        Math.round(coefficient / COEFFICIENT_STEP),
        steps -> new WhitenedDesign(basis, weights, steps * COEFFICIENT_STEP));
  }

  /**
   * The AR(1) coefficient is itself uncertain. That costs degrees of freedom, by Satterthwaite's
   * rule, the more so the more a contrast's variance depends on it.
   */
  Fit fit(CourseSums course, SerialPrior prior) {
    SerialPrior.Posterior noise = prior.given(course, this);
    double coefficient = Math.round(noise.coefficient() / COEFFICIENT_STEP) * COEFFICIENT_STEP;
    WhitenedDesign design = whitened(coefficient);
    WhitenedDesign above = whitened(coefficient + COEFFICIENT_STEP);
    WhitenedDesign.Solution solution = design.solve(course);
    WhitenedDesign.Solution solutionAbove = above.solve(course);
    int freedom = degreesOfFreedom();
    double[] coordinates = Arrays.copyOf(course.along(), whole.rank());
    double totalSquares = course.squares() - Math.pow(course.along()[whole.rank()], 2);
    double residualSquares = Math.max(0, totalSquares - ArrayMath.dot(coordinates, coordinates));
    double adjusted = adjustedRSquared(residualSquares, totalSquares, freedom);
    List<Effect> effects = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      double explainedSquares =
          Math.pow(ArrayMath.dot(weights[i], coordinates), 2)
              / ArrayMath.dot(weights[i], weights[i]);
      double without =
          adjustedRSquared(residualSquares + explainedSquares, totalSquares, freedom + 1);
      double estimate = design.estimate(i, solution);
      double variance = design.variance(i, solution);
      double slope = Math.log(above.variance(i, solutionAbove) / variance) / COEFFICIENT_STEP;
      double effective = freedom / (1 + freedom * slope * slope * noise.variance() / 2);
      effects.add(
          new Effect(estimate, estimate / Math.sqrt(variance), effective, adjusted - without));
    }
    return new Fit(effects, adjusted, coefficient);
  }

  private double[] weightsOf(ModelContrast contrast, double[][] ownParts) {
    double[] sum = new double[whole.rank()];
    contrast
        .weights()
        .forEach(
            (name, weight) -> {
              double[] own = ownParts[indexOf(name)];
              ArrayMath.addScaled(sum, weight / ArrayMath.dot(own, own), own);
            });
    return sum;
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

  /** Less what all other columns explain of it, in the coordinates of the whole. */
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
   * What one regressor or contrast adds to the rest, as if it had been orthogonalised to them.
   *
   * @param varianceExplained the gain in adjusted R², without whitening
   */
  public record Effect(
      double coefficient, double t, double degreesOfFreedom, double varianceExplained) {}
}
