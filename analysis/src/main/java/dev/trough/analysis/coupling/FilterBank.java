package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Fft;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.CouplingMethod;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Zero-phase analytic bands by overlap-save. A channel is transformed once; each band then costs
 * one inverse transform a block. Any thread may use it.
 */
public final class FilterBank {
  private static final int BLOCK_PER_TAPS = 4;
  private static final int SHORTEST_BLOCK = 2048;

  private final int stride;
  private final int marginSamples;
  private final int blockSamples;
  private final float[][] gains;
  private final FloatFFT_1D forward;
  private final FloatFFT_1D inverse;

  /** The spectrum of the samples round some points, as real and imaginary parts in turn. */
  private record Block(Span points, float[] spectrum) {}

  public FilterBank(double rateHz, List<Band> bands) {
    List<double[]> taps =
        bands.stream().map(band -> CouplingMethod.bandPass(rateHz, band)).toList();
    int longest = taps.stream().mapToInt(filter -> filter.length).max().orElse(1);
    stride = UsablePoints.stride(rateHz);
    marginSamples = Math.ceilDiv(longest / 2, stride) * stride;
    blockSamples =
        2 * Integer.highestOneBit(Math.max(SHORTEST_BLOCK - 1, BLOCK_PER_TAPS * longest));
    gains = taps.stream().map(this::oneSidedGains).toArray(float[][]::new);
    forward = new FloatFFT_1D(blockSamples);
    inverse = new FloatFFT_1D(blockSamples / stride);
  }

  public Bands apply(UsablePoints timeline) {
    int pointsPerBlock = (blockSamples - 2 * marginSamples) / stride;
    List<Block> blocks = new ArrayList<>();
    for (UsablePoints.Part run : timeline.runs()) {
      Span points = run.points();
      for (int first = points.start(); first < points.end(); first += pointsPerBlock) {
        int start = run.firstSample() + (first - points.start()) * stride - marginSamples;
        float[] spectrum = transform(timeline.trace().values(), run.stretch(), start);
        blocks.add(
            new Block(new Span(first, Math.min(points.end(), first + pointsPerBlock)), spectrum));
      }
    }
    return new Bands(blocks, timeline.points());
  }

  /** The bands of one channel, each computed when it is asked for. */
  public final class Bands {
    private final List<Block> blocks;
    private final int points;

    private Bands(List<Block> blocks, int points) {
      this.blocks = blocks;
      this.points = points;
    }

    /** The band's envelope, in µV. */
    public float[] amplitude(int band) {
      float[] amplitude = new float[points];
      forEachBlock(band, (span, pairs) -> putPower(pairs, span, amplitude));
      for (int i = 0; i < amplitude.length; i++) {
        amplitude[i] = (float) Math.sqrt(amplitude[i]);
      }
      return amplitude;
    }

    public Phase phase(int band) {
      float[] cosine = new float[points];
      float[] sine = new float[points];
      forEachBlock(band, (span, pairs) -> putParts(pairs, span, cosine, sine));
      for (int i = 0; i < cosine.length; i++) {
        float power = cosine[i] * cosine[i] + sine[i] * sine[i] + Float.MIN_NORMAL;
        float scale = 1 / (float) Math.sqrt(power);
        cosine[i] *= scale;
        sine[i] *= scale;
      }
      return new Phase(cosine, sine);
    }

    private void forEachBlock(int band, BiConsumer<Span, float[]> take) {
      float[] pairs = new float[2 * blockSamples / stride];
      for (Block block : blocks) {
        weighAndFold(block.spectrum, gains[band], pairs);
        inverse.complexInverse(pairs, false);
        take.accept(block.points, pairs);
      }
    }
  }

  /** Folding a spectrum onto itself keeps every stride-th sample of its signal. */
  private static void weighAndFold(float[] spectrum, float[] gain, float[] pairs) {
    int direct = Math.min(spectrum.length, pairs.length);
    for (int i = 0; i < direct; i++) {
      pairs[i] = spectrum[i] * gain[i];
    }
    Arrays.fill(pairs, direct, pairs.length, 0);
    for (int i = direct; i < spectrum.length; i++) {
      pairs[i & (pairs.length - 1)] += spectrum[i] * gain[i];
    }
  }

  private void putPower(float[] pairs, Span points, float[] power) {
    int shift = marginSamples / stride - points.start();
    for (int point = points.start(); point < points.end(); point++) {
      float real = pairs[2 * (point + shift)];
      float imaginary = pairs[2 * (point + shift) + 1];
      power[point] = real * real + imaginary * imaginary;
    }
  }

  private void putParts(float[] pairs, Span points, float[] real, float[] imaginary) {
    int shift = marginSamples / stride - points.start();
    for (int point = points.start(); point < points.end(); point++) {
      real[point] = pairs[2 * (point + shift)];
      imaginary[point] = pairs[2 * (point + shift) + 1];
    }
  }

  /** Holds the stretch's edge values beyond it, and takes the offset out before going to float. */
  private float[] transform(double[] values, Span stretch, int start) {
    double offset = values[start + marginSamples];
    float[] block = new float[blockSamples];
    for (int i = 0; i < blockSamples; i++) {
      int sample = Math.max(stretch.start(), Math.min(start + i, stretch.end() - 1));
      block[i] = (float) (values[sample] - offset);
    }
    forward.realForward(block);
    return block;
  }

  /** Doubled and scaled for the inverse transform; 0 for the first pair, DC and Nyquist. */
  private float[] oneSidedGains(double[] taps) {
    double[] centred = new double[blockSamples];
    for (int tap = 0; tap < taps.length; tap++) {
      centred[Math.floorMod(tap - taps.length / 2, blockSamples)] = taps[tap];
    }
    Fft.plan(blockSamples).realForward(centred);
    float[] gain = new float[blockSamples];
    for (int i = 2; i < blockSamples; i++) {
      gain[i] = (float) (2 * centred[i - i % 2] / blockSamples);
    }
    return gain;
  }
}
