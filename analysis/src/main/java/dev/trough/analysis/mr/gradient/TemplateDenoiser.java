package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Takes the averaged EEG out of a template. In each second, a frequency that is no stronger than
 * the EEG left by averaging holds no artefact worth subtracting: below the slice rate that is most
 * of them, and it is there that the EEG is largest.
 */
final class TemplateDenoiser {
  private static final double WINDOW_SECONDS = 1.1;
  private static final int OVERLAP = 4;

  /** Makes the squares of four overlapping Hann windows add up to 1. */
  private static final double WINDOW_SCALE = Math.sqrt(2.0 / 3);

  /** A cell of exactly the expected noise power is removed with this much to spare. */
  private static final double NOISE_MARGIN = 1.5;

  private final EpochLayout layout;
  private final double[] window;
  private final int hop;
  private final int bins;
  private final int frames;
  private final double[] eegPowers;

  /** Learns the EEG's spectrum from differences of successive volumes. */
  TemplateDenoiser(EpochLayout layout, List<double[]> differences) {
    this.layout = layout;
    int longest = (int) Math.min(WINDOW_SECONDS * layout.rateHz(), layout.period());
    window =
        Arrays.stream(Welch.hann(Integer.highestOneBit(longest)))
            .map(value -> value * WINDOW_SCALE)
            .toArray();
    hop = window.length / OVERLAP;
    bins = window.length / 2;
    frames = Math.ceilDiv(layout.length(), hop) + OVERLAP - 1;
    List<double[]> spectra = differences.stream().map(this::meanPowers).toList();
    eegPowers = new double[bins];
    Arrays.setAll(
        eegPowers,
        bin -> Statistics.median(spectra.stream().mapToDouble(each -> each[bin]).toArray()) / 2);
  }

  /**
   * The filter that suits this template. It is linear, so other EEG can be put through it too.
   *
   * @param noiseGain the sum of the squared weights that made the template
   */
  UnaryOperator<double[]> filterFor(double[] template, double noiseGain) {
    double[][] noiseShares = new double[frames][bins];
    for (int frame = 0; frame < frames; frame++) {
      double[] cells = transform(template, frame);
      for (int bin = 0; bin < bins; bin++) {
        double noise = NOISE_MARGIN * noiseGain * eegPowers[bin];
        noiseShares[frame][bin] = noise / (Math.max(noise, power(cells, bin)) + Double.MIN_NORMAL);
      }
    }
    return samples -> withoutNoise(samples, noiseShares);
  }

  private double[] withoutNoise(double[] samples, double[][] noiseShares) {
    double[] result = samples.clone();
    for (int frame = 0; frame < frames; frame++) {
      double[] cells = transform(samples, frame);
      for (int i = 0; i < cells.length; i++) {
        cells[i] *= noiseShares[frame][i / 2];
      }
      // The packed transform keeps the Nyquist bin here.
      cells[1] = 0;
      Fft.plan(cells.length).realInverse(cells, true);
      int start = startOf(frame);
      for (int i = Math.max(0, -start); i < Math.min(cells.length, result.length - start); i++) {
        result[start + i] -= window[i] * cells[i];
      }
    }
    return result;
  }

  private double[] meanPowers(double[] samples) {
    double[] sum = new double[bins];
    for (int frame = 0; frame < frames; frame++) {
      double[] cells = transform(samples, frame);
      double[] powers = new double[bins];
      Arrays.setAll(powers, bin -> power(cells, bin));
      ArrayMath.addScaled(sum, 1.0 / frames, powers);
    }
    return sum;
  }

  /** Beyond its ends an epoch goes on as the volumes beside it would. */
  private double[] transform(double[] samples, int frame) {
    Span core = layout.core();
    double[] cells = new double[window.length];
    for (int i = 0; i < cells.length; i++) {
      int index = startOf(frame) + i;
      if (index < 0 || index >= samples.length) {
        index = core.start() + Math.floorMod(index - core.start(), core.length());
      }
      cells[i] = window[i] * samples[index];
    }
    Fft.plan(cells.length).realForward(cells);
    return cells;
  }

  private int startOf(int frame) {
    return (frame - OVERLAP + 1) * hop;
  }

  private static double power(double[] cells, int bin) {
    double imaginary = bin == 0 ? 0 : cells[2 * bin + 1];
    return cells[2 * bin] * cells[2 * bin] + imaginary * imaginary;
  }
}
