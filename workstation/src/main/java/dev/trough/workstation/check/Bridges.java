package dev.trough.workstation.check;

import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Welch;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Finds electrodes that gel or a wire has joined. Their difference holds next to no EEG, whatever
 * their offsets and mains.
 */
final class Bridges {
  private static final int LOWEST_HZ = 2;
  private static final int HIGHEST_HZ = 40;
  private static final double MOST_SQUARE_MICROVOLTS = 4;

  /** Close neighbours under a weak signal differ little too, but by more than this. */
  private static final double MOST_SHARE_OF_POWER = 0.005;

  private final int mostSeconds;
  private final int endBin;
  private final double[] taper;
  private final float[][] second;

  /** By second and channel: the band's Fourier coefficients, whose squares add up to µV². */
  private final Deque<float[][]> spectra = new ArrayDeque<>();

  private int filled;

  Bridges(int channels, int samplesPerSecond, int mostSeconds) {
    this.mostSeconds = mostSeconds;
    endBin = Math.min(HIGHEST_HZ, samplesPerSecond / 2);
    double[] hann = Welch.hann(samplesPerSecond);
    double energy = Arrays.stream(hann).map(weight -> weight * weight).sum();
    taper =
        Arrays.stream(hann).map(weight -> weight * Math.sqrt(2 / energy / hann.length)).toArray();
    second = new float[channels][samplesPerSecond];
  }

  void add(float[] frame) {
    for (int channel = 0; channel < second.length; channel++) {
      second[channel][filled] = frame[channel];
    }
    if (++filled == taper.length) {
      filled = 0;
      spectra.add(Arrays.stream(second).map(this::spectrum).toArray(float[][]::new));
      if (spectra.size() > mostSeconds) {
        spectra.remove();
      }
    }
  }

  /** Less the line through its ends. A lost sample repeats the one before. */
  private float[] spectrum(float[] microvolts) {
    double[] values = new double[microvolts.length];
    for (int at = 0; at < values.length; at++) {
      values[at] = at > 0 && Float.isNaN(microvolts[at]) ? values[at - 1] : microvolts[at];
    }
    double first = values[0];
    double slope = (values[values.length - 1] - first) / (values.length - 1);
    Arrays.setAll(values, at -> taper[at] * (values[at] - first - slope * at));
    Fft.plan(values.length).realForward(values);
    float[] band = new float[2 * (endBin - LOWEST_HZ)];
    for (int part = 0; part < band.length; part++) {
      band[part] = (float) values[2 * LOWEST_HZ + part];
    }
    return band;
  }

  /** Those of {@code others} that were as one with this channel in most seconds. */
  IntStream partners(int channel, int[] others) {
    return Arrays.stream(others).filter(other -> other != channel && areJoined(channel, other));
  }

  private boolean areJoined(int one, int other) {
    int apart = 0;
    for (float[][] each : spectra) {
      if (!areAlike(each[one], each[other]) && 2 * ++apart >= spectra.size()) {
        return false;
      }
    }
    return !spectra.isEmpty();
  }

  private static boolean areAlike(float[] one, float[] other) {
    double difference = 0;
    double power = 0;
    for (int part = 0; part < one.length && difference < MOST_SQUARE_MICROVOLTS; part++) {
      difference += Math.pow(one[part] - other[part], 2);
      power += one[part] * other[part];
    }
    return difference < Math.min(MOST_SQUARE_MICROVOLTS, MOST_SHARE_OF_POWER * power);
  }
}
