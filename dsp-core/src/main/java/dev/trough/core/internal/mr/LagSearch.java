package dev.trough.core.internal.mr;

/**
 * Finds where the latest 0.2 s of one channel occurs in a longer reference, to a fraction of a
 * sample. Each try takes the next channel, so a dead or noisy one only costs a try.
 */
final class LagSearch {
  private static final double WINDOW_SECONDS = 0.2;
  private static final double LEAST_CORRELATION = 0.9;
  private static final double QUIETEST_MICROVOLTS = 5;

  private final RawHistory raw;
  private final int[] channels;
  private final int smoothing;
  private final int radius;
  private final double[] latest;
  private final double[] reference;
  private final double[] correlations;
  private int turn;

  LagSearch(RawHistory raw, int[] channels, double rateHz, int smoothing) {
    this.raw = raw;
    this.channels = channels;
    this.smoothing = smoothing;
    radius = radiusFor(rateHz);
    latest = new double[windowFor(rateHz)];
    reference = new double[latest.length + 2 * radius];
    correlations = new double[2 * radius + 1];
  }

  /** How far before the expected place a reference begins. */
  static int reachFor(double rateHz) {
    return windowFor(rateHz) + radiusFor(rateHz);
  }

  private static int windowFor(double rateHz) {
    return (int) (WINDOW_SECONDS * rateHz);
  }

  private static int radiusFor(double rateHz) {
    return (int) Math.ceil(MrSettings.JITTER_SECONDS * rateHz) + 1;
  }

  /** The lag near {@code period} after which the raw signal repeats, or NaN. */
  double findPeriod(int period) {
    int channel = nextChannel();
    for (int i = 0; i < reference.length; i++) {
      reference[i] = raw.get(period - radius + reference.length - 1 - i, channel);
    }
    return period - search(channel);
  }

  /** Where near {@code position} in the template the newest frame belongs, or NaN. */
  double findPosition(TrailingTemplate template, int position, double period) {
    int first = position + radius - reference.length + 1;
    int channel = nextChannel();
    for (int i = 0; i < reference.length; i++) {
      reference[i] = template.get(Math.floorMod(first + i, (int) Math.round(period)), channel);
    }
    return position + search(channel);
  }

  private int nextChannel() {
    turn = (turn + 1) % channels.length;
    return channels[turn];
  }

  /** How much later than its centre the reference matches, or NaN if nowhere. */
  private double search(int channel) {
    for (int i = 0; i < latest.length; i++) {
      latest[i] = raw.get(latest.length - 1 - i, channel);
    }
    int length = emphasise(latest);
    emphasise(reference);
    double energy = dot(latest, 0, latest, 0, length);
    if (energy < length * QUIETEST_MICROVOLTS * QUIETEST_MICROVOLTS) {
      return Double.NaN;
    }
    double referenceEnergy = dot(reference, 0, reference, 0, length);
    for (int lag = 0; lag < correlations.length; lag++) {
      correlations[lag] =
          dot(latest, 0, reference, lag, length) / Math.sqrt(energy * referenceEnergy);
      referenceEnergy +=
          reference[lag + length] * reference[lag + length] - reference[lag] * reference[lag];
    }
    return highestPeak() - radius;
  }

  private double highestPeak() {
    double best = LEAST_CORRELATION;
    double bestLag = Double.NaN;
    for (int lag = 1; lag < correlations.length - 1; lag++) {
      double rise = correlations[lag] - correlations[lag - 1];
      double fall = correlations[lag] - correlations[lag + 1];
      double offset = (rise - fall) / (2 * (rise + fall));
      double height = correlations[lag] + (rise - fall) * offset / 4;
      if (rise > 0 && fall >= 0 && height > best) {
        best = height;
        bestLag = lag + offset;
      }
    }
    return bestLag;
  }

  /**
   * The difference of neighbouring 2 ms means, in place: it leaves out the EEG below, and above the
   * readout tone, whose cycles all look alike. Returns how many values are valid.
   */
  private int emphasise(double[] values) {
    int length = values.length - 2 * smoothing;
    for (int i = 0; i < length; i++) {
      double difference = 0;
      for (int j = i; j < i + smoothing; j++) {
        difference += values[j + smoothing] - values[j];
      }
      values[i] = difference / smoothing;
    }
    return length;
  }

  private static double dot(
      double[] first, int firstStart, double[] second, int secondStart, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += first[firstStart + i] * second[secondStart + i];
    }
    return sum;
  }

  void reset() {
    turn = 0;
  }
}
