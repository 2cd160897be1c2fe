package dev.trough.core.internal.mr;

import java.util.Arrays;

/**
 * Finds R peaks as an ECG arrives. It measures how far 20 ms stand out from the 20 ms on either
 * side, which ignores drift and the broad T wave that a magnet enlarges. A peak must reach half the
 * usual height, and the polarity is learned. Nothing allocates after construction.
 */
public final class RPeakDetector {
  private static final double LOBE_SECONDS = 0.02;
  private static final double CONFIRM_SECONDS = 0.03;
  private static final double REFRACTORY_SECONDS = 0.3;
  private static final double WINDOW_SECONDS = 1.6;
  private static final int WINDOWS = 5;
  private static final double THRESHOLD_SHARE = 0.5;
  private static final double POLARITY_MARGIN = 1.25;

  private final int lobeSamples;
  private final int confirmSamples;
  private final int refractorySamples;
  private final int windowSamples;
  private final double[] recent;
  private final double[] highest = new double[WINDOWS];
  private final double[] lowest = new double[WINDOWS];
  private final double[] sorted = new double[WINDOWS];
  private long sample;
  private double latest;
  private double polarity;
  private double threshold;
  private double candidateHeight;
  private long candidateSample;
  private long quietUntil;

  public RPeakDetector(double rateHz) {
    lobeSamples = (int) (LOBE_SECONDS * rateHz) | 1;
    confirmSamples = (int) Math.ceil(CONFIRM_SECONDS * rateHz);
    refractorySamples = (int) (REFRACTORY_SECONDS * rateHz);
    windowSamples = (int) (WINDOW_SECONDS * rateHz);
    recent = new double[3 * lobeSamples];
    reset();
  }

  /** How long before the sample that reports it a peak lies. */
  public int delaySamples() {
    return recent.length / 2 + confirmSamples;
  }

  /** How long the detector takes to know the usual height for certain. */
  public int learningSamples() {
    return WINDOWS * windowSamples;
  }

  /** Returns whether there was an R peak {@link #delaySamples()} ago. */
  public boolean push(double microvolts) {
    latest = Double.isFinite(microvolts) ? microvolts : latest;
    if (sample == 0) {
      Arrays.fill(recent, latest);
    }
    System.arraycopy(recent, 1, recent, 0, recent.length - 1);
    recent[recent.length - 1] = latest;
    double sharpness = sharpness();
    learn(sharpness);
    double height = polarity * sharpness;
    if (height > threshold && height > candidateHeight && sample >= quietUntil) {
      candidateHeight = height;
      candidateSample = sample;
    }
    boolean confirmed = candidateHeight > 0 && sample == candidateSample + confirmSamples;
    if (confirmed) {
      candidateHeight = 0;
      quietUntil = candidateSample + refractorySamples;
    }
    sample++;
    return confirmed;
  }

  private double sharpness() {
    double sum = 0;
    for (int i = 0; i < lobeSamples; i++) {
      sum += 2 * recent[lobeSamples + i] - recent[i] - recent[2 * lobeSamples + i];
    }
    return sum / lobeSamples;
  }

  /** Every window holds a beat, so the median of their extremes is a beat's height. */
  private void learn(double sharpness) {
    long windowsDone = sample / windowSamples;
    int window = (int) (windowsDone % WINDOWS);
    if (sample % windowSamples == 0 && sample > 0) {
      int known = (int) Math.min(windowsDone, WINDOWS);
      double upwards = median(highest, known);
      double downwards = median(lowest, known);
      double margin = polarity > 0 ? POLARITY_MARGIN : 1 / POLARITY_MARGIN;
      polarity = downwards > margin * upwards ? -1 : 1;
      threshold = THRESHOLD_SHARE * (polarity > 0 ? upwards : downwards);
      highest[window] = 0;
      lowest[window] = 0;
    }
    highest[window] = Math.max(highest[window], sharpness);
    lowest[window] = Math.max(lowest[window], -sharpness);
  }

  private double median(double[] values, int count) {
    System.arraycopy(values, 0, sorted, 0, count);
    Arrays.sort(sorted, 0, count);
    return sorted[(count - 1) / 2];
  }

  public void reset() {
    Arrays.fill(highest, 0);
    Arrays.fill(lowest, 0);
    sample = 0;
    latest = 0;
    polarity = 1;
    threshold = Double.POSITIVE_INFINITY;
    candidateHeight = 0;
    quietUntil = 0;
  }
}
