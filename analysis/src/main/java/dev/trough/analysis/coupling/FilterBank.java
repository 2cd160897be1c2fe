package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Trace;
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
    this(rateHz, bands, Integer.MAX_VALUE);
  }

  /** For pieces of at most this many points, for which a shorter block may do. */
  FilterBank(double rateHz, List<Band> bands, int piecePoints) {
    List<double[]> taps =
        bands.stream().map(band -> CouplingMethod.bandPass(rateHz, band)).toList();
    int longest = taps.stream().mapToInt(filter -> filter.length).max().orElse(1);
    stride = UsablePoints.stride(rateHz);
    marginSamples = Math.ceilDiv(longest / 2, stride) * stride;
    long pieceSamples = (long) piecePoints * stride + 2L * marginSamples;
    int wanted = Math.max(SHORTEST_BLOCK - 1, BLOCK_PER_TAPS * longest);
    blockSamples = 2 * Integer.highestOneBit((int) Math.min(wanted, pieceSamples - 1));
    gains = taps.stream().map(this::oneSidedGains).toArray(float[][]::new);
    forward = new FloatFFT_1D(blockSamples);
    inverse = new FloatFFT_1D(blockSamples / stride);
  }

  /** How many samples the longest filter reaches to each side. */
  public int reach() {
    return marginSamples;
  }

  int pointsPerBlock() {
    return (blockSamples - 2 * marginSamples) / stride;
  }

  public Bands apply(UsablePoints timeline) {
    return apply(timeline, List.of(new Span(0, timeline.points())));
  }

  /** The bands at some of the points only, joined end to end. */
  Bands apply(UsablePoints timeline, List<Span> pieces) {
    int pointsPerBlock = pointsPerBlock();
    List<Block> blocks = new ArrayList<>();
    int taken = 0;
    for (Span piece : pieces) {
      for (UsablePoints.Part run : timeline.within(piece)) {
        for (int first = 0; first < run.points().length(); first += pointsPerBlock) {
          int start = run.firstSample() + first * stride - marginSamples;
          int count = Math.min(pointsPerBlock, run.points().length() - first);
          float[] spectrum = transform(timeline.trace(), run.stretch(), start);
          blocks.add(new Block(new Span(taken, taken + count), spectrum));
          taken += count;
        }
      }
    }
    return new Bands(blocks, taken);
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

    /** The real part, then the imaginary. */
    float[][] analytic(int band) {
      float[][] parts = new float[2][points];
      forEachBlock(band, (span, pairs) -> putParts(pairs, span, parts[0], parts[1]));
      return parts;
    }

    public Phase phase(int band) {
      float[][] parts = analytic(band);
      float[] cosine = parts[0];
      float[] sine = parts[1];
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
  private float[] transform(Trace trace, Span stretch, int start) {
    Span inside = stretch.common(new Span(start, start + blockSamples));
    double[] values = trace.cut(inside);
    int lead = inside.start() - start;
    double offset = values[marginSamples - lead];
    float[] block = new float[blockSamples];
    Arrays.fill(block, 0, lead, (float) (values[0] - offset));
    for (int i = 0; i < values.length; i++) {
      block[lead + i] = (float) (values[i] - offset);
    }
    Arrays.fill(block, lead + values.length, blockSamples, block[lead + values.length - 1]);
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
