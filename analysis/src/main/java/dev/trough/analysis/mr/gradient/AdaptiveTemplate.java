package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.gradient.TemplateChoice.Template;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * The sequential template's window with fitted weights. For a volume u and its k neighbours uᵢ they
 * minimise
 *
 * <pre>‖detail(u − Σ cᵢ uᵢ)‖² + Σ λᵢ (cᵢ − c̄ᵢ)²</pre>
 *
 * <p>The first term is the artefact that would be left, seen where there is little EEG to fit. The
 * second is the EEG that uneven weights would bring in: λᵢ is a donor's EEG power, and c̄ᵢ its
 * share of a mean weighted by 1/λᵢ. So with a steady artefact this is the plain mean; under drift
 * it scales, and after a movement it leans on the volumes from the same side.
 */
final class AdaptiveTemplate implements Template {
  /**
   * With k weights and n samples of detail, a penalty of this × k/√n times the detail's own noise
   * keeps the weights from fitting that noise.
   */
  private static final double LEAST_PENALTY_OVER_NOISE = 10;

  private static final double LEAST_PENALTY_SHARE_OF_ARTEFACT = 1e-10;
  private static final double MISFIT_OVER_NOISE = 3;
  private static final double MISFIT_SHARE_OF_PENALTY = 0.1;
  private static final double PIECE_SECONDS = 0.2;

  private final Epochs epochs;
  private final EpochLayout layout;
  private final Donors donors;
  private final int count;
  private final NoiseSurvey noise;
  private final TemplateDenoiser denoiser;
  private final double penaltyPerEegPower;

  AdaptiveTemplate(Epochs epochs, Donors donors, int count) {
    this.epochs = epochs;
    this.donors = donors;
    this.count = count;
    layout = epochs.layout();
    noise = new NoiseSurvey(epochs, donors.all());
    denoiser = new TemplateDenoiser(layout, noise.sampledDifferences());
    double freedom =
        Math.min(count, donors.all().size())
            / Math.sqrt(layout.detailWithin(layout.whole()).length());
    double leastPenalty = LEAST_PENALTY_OVER_NOISE * freedom * noise.detailNoisePower();
    penaltyPerEegPower = Math.max(noise.detailShare(), leastPenalty / noise.usualEegPower());
  }

  @Override
  public Blend blendFor(int volume) {
    return noise.hasArtefact() ? fitted(volume).denoised(denoiser, epochs) : new Blend();
  }

  private Blend fitted(int volume) {
    List<Integer> others =
        donors.around(volume, count + 1).stream().filter(other -> other != volume).toList();
    if (!donors.includes(volume)) {
      Span sound = donors.soundPart(volume);
      Span inner =
          new Span(sound.start() + layout.detailReach(), sound.end() - layout.detailReach());
      return new Blend().add(others, fitWithin(volume, others, inner), layout.whole());
    }
    Epoch epoch = epochs.get(volume);
    double[] weights = fit(volume, others, epoch.detail().length, Epoch::product);
    if (fitsThroughout(epoch, others, weights)) {
      return new Blend().add(others, weights, layout.whole());
    }
    Blend pieces = new Blend();
    for (Span piece : layout.whole().split((int) (PIECE_SECONDS * layout.rateHz()))) {
      pieces.add(others, fitWithin(volume, others, piece), piece);
    }
    return pieces;
  }

  /** False where the head moved during the volume, so that no one set of weights will do. */
  private boolean fitsThroughout(Epoch epoch, List<Integer> others, double[] weights) {
    double[] misfit = epoch.detail().clone();
    for (int i = 0; i < weights.length; i++) {
      ArrayMath.addScaled(misfit, -weights[i], epochs.get(others.get(i)).detail());
    }
    return ArrayMath.power(misfit)
        <= MISFIT_OVER_NOISE * noise.detailNoisePower()
            + MISFIT_SHARE_OF_PENALTY * penaltyPerEegPower * noise.usualEegPower();
  }

  private double[] fitWithin(int volume, List<Integer> others, Span samples) {
    Span part = layout.detailWithin(samples);
    int start = part.start();
    return fit(
        volume,
        others,
        part.length(),
        (first, second) ->
            ArrayMath.dot(first.detail(), start, second.detail(), start, part.length()));
  }

  private double[] fit(
      int volume, List<Integer> others, int length, ToDoubleBiFunction<Epoch, Epoch> product) {
    Epoch target = epochs.get(volume);
    List<Epoch> sources = others.stream().map(epochs::get).toList();
    double[] powers = others.stream().mapToDouble(noise::eegPower).toArray();
    double precision = Arrays.stream(powers).map(power -> 1 / power).sum();
    double[][] normal = new double[powers.length][powers.length];
    double[] right = new double[powers.length];
    for (int row = 0; row < powers.length; row++) {
      for (int column = 0; column <= row; column++) {
        normal[row][column] = product.applyAsDouble(sources.get(row), sources.get(column));
        normal[column][row] = normal[row][column];
      }
      double penalty =
          Math.max(1, length) * penaltyPerEegPower * powers[row]
              + LEAST_PENALTY_SHARE_OF_ARTEFACT * normal[row][row];
      normal[row][row] += penalty;
      right[row] =
          product.applyAsDouble(sources.get(row), target) + penalty / powers[row] / precision;
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 0, 0)
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }
}
