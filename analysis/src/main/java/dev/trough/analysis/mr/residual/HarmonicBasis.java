package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.ComplexSeries;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.filter.FirDesign;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Removes what a template leaves at the slice harmonics when breathing and the pulse move the
 * leads. That residual is a few slice-long shapes whose sizes wander slowly. The shapes are an
 * optimal basis set: the principal components of the harmonics' envelopes, each envelope in units
 * of its own background. From each component goes only the excess over that background, at the
 * rates where there is one. So no notch is cut, and a spike or an R wave, which is brief, keeps its
 * shape.
 */
public final class HarmonicBasis {
  private static final int FEWEST_HARMONICS = 2;
  private static final double FLAT_SHARE_OF_RATE = 0.2;
  private static final double ATTENUATION_DB = 80;
  private static final double FASTEST_SHARE_OF_RATE = 0.15;
  private static final double LONGEST_WINDOW_SECONDS = 10;
  private static final double SHORTEST_WINDOW_SECONDS = 2;
  private static final int FEWEST_WINDOWS_END_TO_END = 16;
  private static final double CHANCE_DEVIATIONS = 4;
  private static final double OUTLIER_OVER_USUAL_POWER = 25;

  /**
   * Below this lie the brain's rhythms and most of a spike or an R wave. Such harmonics have no say
   * in a component, and lose only what it predicts of them.
   */
  private static final double HIGHEST_RHYTHM_HZ = 30;

  /** Midway between the gain that levels the spectrum (0.5) and that of least error (1). */
  private static final double GAIN_EXPONENT = 0.75;

  private final DiskTrace trace;
  private final SliceHarmonics measured;
  private final int[] harmonics;
  private final int lowParts;
  private final List<Narrowband> bands = new ArrayList<>();
  private final List<Component> components = new ArrayList<>();
  private double envelopeHz;

  /**
   * @param shape the real and the imaginary part of each harmonic in turn, of unit length
   * @param kept the share of its amplitude that stays, by the rate at which it wanders
   */
  private record Component(double[] shape, Spectrum kept) {}

  private HarmonicBasis(DiskTrace trace, SliceHarmonics measured) {
    this.trace = trace;
    this.measured = measured;
    harmonics = measured.prominent();
    lowParts =
        2
            * (int)
                IntStream.of(harmonics)
                    .filter(k -> k * measured.sliceHz() < HIGHEST_RHYTHM_HZ)
                    .count();
  }

  /** Changes no sample unless two or more harmonics above 30 Hz stand out. */
  public static HarmonicBasis remove(DiskTrace trace, Span scan, SliceHarmonics measured) {
    HarmonicBasis basis = new HarmonicBasis(trace, measured);
    int shortest = trace.samples(FEWEST_WINDOWS_END_TO_END * SHORTEST_WINDOW_SECONDS);
    if (basis.harmonics.length - basis.lowParts / 2 >= FEWEST_HARMONICS
        && scan.length() >= shortest) {
      basis.apply(scan);
    }
    return basis;
  }

  public boolean changedSignal() {
    return !bands.isEmpty();
  }

  public int components() {
    return components.size();
  }

  /** The share of the background's power at this frequency that the removal leaves. */
  public double keptShare(double frequencyHz) {
    int harmonic = (int) Math.round(frequencyHz / measured.sliceHz());
    int place = Arrays.binarySearch(harmonics, harmonic);
    double kept = 1;
    for (Component component : place < 0 ? List.<Component>of() : components) {
      double[] gains = component.kept().density();
      double offsetHz = Math.abs(frequencyHz - harmonic * measured.sliceHz());
      int bin = (int) Math.min(gains.length - 1, Math.round(offsetHz / component.kept().binHz()));
      kept -= share(component.shape(), place) / 2 * (1 - gains[bin] * gains[bin]);
    }
    return kept;
  }

  private void apply(Span scan) {
    double[][] parts = envelopes(scan);
    int length = parts[0].length;
    int window =
        2
            * (int)
                (Math.min(
                        LONGEST_WINDOW_SECONDS * envelopeHz,
                        (double) length / FEWEST_WINDOWS_END_TO_END)
                    / 2);
    double[][] excess = HarmonicSurges.in(parts, slow(parts), envelopeHz);
    Arrays.setAll(parts, part -> ArrayMath.difference(parts[part], excess[part]));
    silenceOutliers(parts);
    double[][] slow = slow(parts);
    for (double[] shape : principalShapes(slow)) {
      double[] course = courseOf(shape, parts);
      Spectrum kept = keptOf(course, window);
      if (Arrays.stream(kept.density()).anyMatch(gain -> gain < 1)) {
        components.add(new Component(shape, kept));
        double[] taken = Filtering.zeroPhase(course, takingTaps(kept.density()));
        double[] slowCourse = courseOf(shape, slow);
        double energy = ArrayMath.dot(slowCourse, slowCourse);
        for (int part = 0; part < parts.length; part++) {
          double weight =
              part < lowParts ? ArrayMath.dot(slow[part], slowCourse) / energy : shape[part];
          ArrayMath.addScaled(excess[part], weight, taken);
        }
      }
    }
    for (int place = 0; place < harmonics.length; place++) {
      double[] real = scaled(excess[2 * place], unit(place));
      double[] imaginary = scaled(excess[2 * place + 1], unit(place));
      bands.get(place).subtract(trace, new ComplexSeries(real, imaginary));
    }
  }

  /** Real and imaginary parts in turn, scaled so that the background has a density of 1. */
  private double[][] envelopes(Span scan) {
    double sliceHz = measured.sliceHz();
    double rateHz = trace.rateHz();
    int hop = (int) (rateHz / sliceHz);
    envelopeHz = rateHz / hop;
    double flatHz = FLAT_SHARE_OF_RATE * sliceHz;
    double[] taps = FirDesign.lowPass(rateHz, flatHz, sliceHz - flatHz, ATTENUATION_DB);
    double[][] parts = new double[2 * harmonics.length][];
    for (int place = 0; place < harmonics.length; place++) {
      bands.add(new Narrowband(scan, harmonics[place] * sliceHz / rateHz, taps, hop));
      ComplexSeries envelope = bands.getLast().envelope(trace);
      parts[2 * place] = scaled(envelope.real(), 1 / unit(place));
      parts[2 * place + 1] = scaled(envelope.imaginary(), 1 / unit(place));
    }
    return parts;
  }

  /**
   * A spike or a pop would otherwise become a component, and be smeared over the seconds around it.
   */
  private void silenceOutliers(double[][] parts) {
    double[] powers = new double[parts[0].length];
    Arrays.setAll(powers, i -> Arrays.stream(parts).mapToDouble(part -> part[i] * part[i]).sum());
    double limit = OUTLIER_OVER_USUAL_POWER * Statistics.median(powers);
    for (int i = 0; i < powers.length; i++) {
      if (powers[i] > limit || !bands.getFirst().isInside(i)) {
        for (double[] part : parts) {
          part[i] = 0;
        }
      }
    }
  }

  private double[][] slow(double[][] parts) {
    double fastestHz = FASTEST_SHARE_OF_RATE * measured.sliceHz();
    double[] taps = FirDesign.lowPass(envelopeHz, fastestHz / 2, fastestHz, ATTENUATION_DB / 2);
    return Arrays.stream(parts)
        .map(part -> Filtering.zeroPhase(part, taps))
        .toArray(double[][]::new);
  }

  private double[][] principalShapes(double[][] slow) {
    int high = slow.length - lowParts;
    double[][] products = new double[high][high];
    for (int row = 0; row < high; row++) {
      for (int column = 0; column <= row; column++) {
        products[row][column] = ArrayMath.dot(slow[lowParts + row], slow[lowParts + column]);
        products[column][row] = products[row][column];
      }
    }
    double[][] vectors =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(products)).getVT().getData();
    double[][] shapes = new double[high][slow.length];
    for (int rank = 0; rank < high; rank++) {
      System.arraycopy(vectors[rank], 0, shapes[rank], lowParts, high);
    }
    return shapes;
  }

  private static double[] courseOf(double[] shape, double[][] parts) {
    double[] course = new double[parts[0].length];
    for (int part = 0; part < parts.length; part++) {
      ArrayMath.addScaled(course, shape[part], parts[part]);
    }
    return course;
  }

  /** The gains that bring a course's spectrum down to the background's. */
  private Spectrum keptOf(double[] course, int window) {
    double[] taper = Welch.hann(window);
    double[] powers = new double[window / 2 + 1];
    int windows = 2 * course.length / window - 1;
    double scale = 2 / (envelopeHz * windows * ArrayMath.dot(taper, taper));
    for (int i = 0; i < windows; i++) {
      // Unlike Welch's, these windows keep their mean: that is the harmonic itself.
      int start = i * window / 2;
      double[] tapered = new double[window];
      Arrays.setAll(tapered, at -> taper[at] * course[start + at]);
      ArrayMath.addScaled(powers, scale, Fft.spectrum(tapered, window).power());
    }
    double binHz = envelopeHz / window;
    double chance = 1 + CHANCE_DEVIATIONS / Math.sqrt(windows);
    double fastestHz = FASTEST_SHARE_OF_RATE * measured.sliceHz();
    Arrays.setAll(
        powers,
        bin ->
            powers[bin] > chance && bin * binHz <= fastestHz
                ? Math.pow(powers[bin], -GAIN_EXPONENT)
                : 1);
    return new Spectrum(binHz, powers);
  }

  /** The zero-phase filter that passes what the gains do not keep. */
  private static double[] takingTaps(double[] gains) {
    int half = gains.length - 1;
    double[] taps = new double[2 * half + 1];
    for (int tap = 0; tap < taps.length; tap++) {
      for (int bin = 0; bin < half; bin++) {
        double weight = (bin == 0 ? 0.5 : 1) * (Math.abs(tap - half) == half ? 0.5 : 1) / half;
        taps[tap] += weight * (1 - gains[bin]) * Math.cos(Math.PI * bin * (tap - half) / half);
      }
    }
    return taps;
  }

  /** Each part of an envelope holds half the density that the trace has beside its harmonic. */
  private double unit(int place) {
    return Math.sqrt(measured.background(harmonics[place]) / 2);
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  private static double share(double[] shape, int place) {
    return shape[2 * place] * shape[2 * place] + shape[2 * place + 1] * shape[2 * place + 1];
  }
}
