package dev.trough.analysis.spikes;

import static dev.trough.analysis.spikes.Waveform.BEFORE_MILLIS;
import static dev.trough.analysis.spikes.Waveform.LENGTH;

import dev.trough.analysis.numeric.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Estimates a single spike by regression on the first three principal components of the mean spike,
 * shifted and compressed.
 *
 * <p>The published shifts of ±50 ms are wider than most spikes, so three components cannot draw a
 * sharp peak, and the published high-pass lowers it further. {@link #scaledTo} sizes the variants
 * by the mean's own width and fits the sharp part only, over a sloping baseline.
 */
final class SpikeDenoiser {
  private static final int COMPONENTS = 3;

  private static final int PUBLISHED_STEPS = 21;
  private static final double PUBLISHED_SHIFT_MILLIS = 50;

  private static final int SCALED_STEPS = 7;
  private static final double SHIFT_WIDTHS = 1.0 / 6;
  private static final double FIT_WIDTHS = 1.5;
  private static final double BASELINE_FROM_WIDTHS = 4;
  private static final double BASELINE_TO_WIDTHS = 2;
  private static final double NARROWEST_MILLIS = 5;
  private static final double WIDEST_MILLIS = 80;

  private final double[] mean;
  private final int fitFrom;
  private final int fitTo;
  private final RealMatrix components;
  private final RealMatrix weightsFromData;

  private SpikeDenoiser(
      double[] mean, List<double[]> variants, int fitFrom, int fitTo, boolean withBaseline) {
    this.mean = mean;
    this.fitFrom = fitFrom;
    this.fitTo = fitTo;
    RealMatrix all = new Array2DRowRealMatrix(variants.toArray(double[][]::new), false);
    int lastVariant = variants.size() - 1;
    RealMatrix mixtures =
        new SingularValueDecomposition(all.getSubMatrix(0, lastVariant, fitFrom, fitTo - 1))
            .getU()
            .getSubMatrix(0, lastVariant, 0, COMPONENTS - 1);
    components = mixtures.transposeMultiply(all);

    List<double[]> regressors = new ArrayList<>();
    for (int component = 0; component < COMPONENTS; component++) {
      regressors.add(Arrays.copyOfRange(components.getRow(component), fitFrom, fitTo));
    }
    if (withBaseline) {
      regressors.add(IntStream.range(fitFrom, fitTo).mapToDouble(_ -> 1).toArray());
      regressors.add(IntStream.range(fitFrom, fitTo).mapToDouble(i -> i - BEFORE_MILLIS).toArray());
    }
    RealMatrix design = new Array2DRowRealMatrix(regressors.toArray(double[][]::new)).transpose();
    weightsFromData =
        new SingularValueDecomposition(design)
            .getSolver()
            .getInverse()
            .getSubMatrix(0, COMPONENTS - 1, 0, fitTo - fitFrom - 1);
  }

  /** As in the thesis, for high-passed epochs. */
  static SpikeDenoiser published(double[] mean) {
    List<double[]> variants =
        variants(
            mean,
            evenly(-PUBLISHED_SHIFT_MILLIS, PUBLISHED_SHIFT_MILLIS, PUBLISHED_STEPS),
            evenly(1, 2, PUBLISHED_STEPS));
    return new SpikeDenoiser(mean, variants, 0, LENGTH, false);
  }

  /** For epochs that were not high-passed. The mean's level just before the spike is its zero. */
  static SpikeDenoiser scaledTo(double[] mean, double roughWidthMillis) {
    double rough = plausible(roughWidthMillis);
    int baselineFrom = Math.max(0, BEFORE_MILLIS - (int) (BASELINE_FROM_WIDTHS * rough));
    int baselineTo = BEFORE_MILLIS - (int) (BASELINE_TO_WIDTHS * rough);
    double baseline = Statistics.median(Arrays.copyOfRange(mean, baselineFrom, baselineTo));
    double[] levelled = Arrays.stream(mean).map(value -> value - baseline).toArray();
    double width = plausible(new Waveform(levelled).widthMillis());
    double[] compressions =
        Arrays.stream(evenly(-0.5, 0.5, SCALED_STEPS)).map(octave -> Math.pow(2, octave)).toArray();
    double shift = SHIFT_WIDTHS * width;
    List<double[]> variants = variants(levelled, evenly(-shift, shift, SCALED_STEPS), compressions);
    int reach = (int) (FIT_WIDTHS * width);
    return new SpikeDenoiser(
        levelled, variants, BEFORE_MILLIS - reach, BEFORE_MILLIS + reach + 1, true);
  }

  double[] mean() {
    return mean;
  }

  double[] denoise(double[] epoch) {
    return components.preMultiply(
        weightsFromData.operate(Arrays.copyOfRange(epoch, fitFrom, fitTo)));
  }

  /** The epoch, raised or lowered to lie on its estimate where that was fitted. */
  double[] levelledTo(double[] estimate, double[] epoch) {
    double offset =
        IntStream.range(fitFrom, fitTo).mapToDouble(i -> epoch[i] - estimate[i]).sum()
            / (fitTo - fitFrom);
    return Arrays.stream(epoch).map(value -> value - offset).toArray();
  }

  private static double plausible(double widthMillis) {
    return Double.isNaN(widthMillis)
        ? WIDEST_MILLIS
        : Math.clamp(widthMillis, NARROWEST_MILLIS, WIDEST_MILLIS);
  }

  private static double[] evenly(double first, double last, int count) {
    return IntStream.range(0, count)
        .mapToDouble(step -> first + (last - first) * step / (count - 1))
        .toArray();
  }

  private static List<double[]> variants(double[] mean, double[] shifts, double[] compressions) {
    List<double[]> variants = new ArrayList<>();
    for (double shift : shifts) {
      for (double compression : compressions) {
        double[] variant = new double[LENGTH];
        Arrays.setAll(
            variant, i -> between(mean, BEFORE_MILLIS + (i - BEFORE_MILLIS - shift) * compression));
        variants.add(variant);
      }
    }
    return variants;
  }

  private static double between(double[] values, double position) {
    int index = (int) Math.floor(position);
    return index < 0 || index >= LENGTH - 1
        ? 0
        : values[index] + (position - index) * (values[index + 1] - values[index]);
  }
}
