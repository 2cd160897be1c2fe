package dev.trough.core.internal.spectral;

import dev.trough.core.Frame;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Every channel's power in segments of one second that overlap by half, prewhitened and under a
 * Hann window. It adds each sample to the Fourier sums as it comes, so none waits for a transform.
 */
final class SegmentPowers {
  static final double HOP_SECONDS = 0.5;

  /** How far the window spreads a tone to each side. */
  static final double SPREAD_HZ = 1.5;

  private static final double LOWEST_HZ = 2;
  private static final double FINEST_STEP_HZ = 0.75;

  /** Two segments are being summed while the one before them is read. */
  private static final int SEGMENTS = 3;

  private final int hop;
  private final double[] hz;
  private final double[] recolouring;

  /** By sample of a segment: a cosine and a sine weight for each frequency. */
  private final float[][] weights;

  private final float[][][] sums;
  private final float[] previous;
  private int position;
  private int newest;
  private boolean started;

  SegmentPowers(int channels, double rateHz, double highestHz) {
    hop = (int) Math.round(HOP_SECONDS * rateHz);
    hz = DoubleStream.iterate(LOWEST_HZ, at -> at <= highestHz, at -> at + stepHz(at)).toArray();
    recolouring = Arrays.stream(hz).map(at -> Levels.differencingDecibels(at, rateHz)).toArray();
    weights = new float[2 * hop][2 * hz.length];
    for (int i = 0; i < 2 * hz.length; i++) {
      weigh(i, 2 * Math.PI * hz[i / 2] / rateHz, i % 2 * Math.PI / 2);
    }
    sums = new float[SEGMENTS][channels][2 * hz.length];
    previous = new float[channels];
  }

  static double stepHz(double atHz) {
    return Math.max(FINEST_STEP_HZ, 2 * Levels.ROOT_STEP * Math.sqrt(atHz));
  }

  double[] frequenciesHz() {
    return hz.clone();
  }

  int hop() {
    return hop;
  }

  /** Returns whether a hop has ended. After the first, so has a segment. */
  boolean push(Frame frame) {
    for (int channel = 0; channel < previous.length; channel++) {
      float value = frame.get(channel);
      float difference = started ? value - previous[channel] : 0;
      previous[channel] = value;
      float[] fresh = sums[newest][channel];
      if (position == 0) {
        Arrays.fill(fresh, 0);
      }
      add(fresh, difference, weights[position]);
      add(sums[(newest + SEGMENTS - 1) % SEGMENTS][channel], difference, weights[hop + position]);
    }
    started = true;
    position = (position + 1) % hop;
    newest = position == 0 ? (newest + 1) % SEGMENTS : newest;
    return position == 0;
  }

  /** Of the segment that ended last, in arbitrary units. It holds for one hop. */
  void copyPowers(int channel, float[] powers) {
    float[] ended = sums[(newest + 1) % SEGMENTS][channel];
    for (int i = 0; i < hz.length; i++) {
      powers[i] = ended[2 * i] * ended[2 * i] + ended[2 * i + 1] * ended[2 * i + 1];
    }
  }

  /** The level of a sum of powers, with the prewhitening undone. */
  double decibels(int place, double power) {
    return 10 * Math.log10(power) - recolouring[place];
  }

  long memoryBytes() {
    return (weights.length + (long) SEGMENTS * previous.length) * 2 * hz.length * Float.BYTES;
  }

  void reset() {
    position = 0;
    started = false;
  }

  private static void add(float[] sum, float value, float[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += value * row[i];
    }
  }

  /** The weights sum to nothing, so steady drift adds no power. */
  private void weigh(int column, double radiansPerSample, double phase) {
    double[] wave = new double[weights.length];
    Arrays.setAll(wave, i -> hann(i) * Math.cos(radiansPerSample * i + phase));
    double share = Arrays.stream(wave).sum() / hop;
    for (int i = 0; i < wave.length; i++) {
      weights[i][column] = (float) (wave[i] - share * hann(i));
    }
  }

  private double hann(int sample) {
    return 0.5 - 0.5 * Math.cos(Math.PI * sample / hop);
  }
}
