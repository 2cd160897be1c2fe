package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;

/**
 * Turns neural activity into the BOLD it predicts. Activity is given in bins of a sixteenth of a
 * volume, or in slots of a whole one; both begin 32 s or more before the scan.
 */
final class Haemodynamics {
  private static final int BINS_PER_SLOT = 16;
  private static final double RESPONSE_SECONDS = 32;
  private static final GammaDistribution RESPONSE = new GammaDistribution(6, 1);
  private static final GammaDistribution UNDERSHOOT = new GammaDistribution(16, 1);
  private static final double UNDERSHOOT_SHARE = 1 / 6.0;

  private final ScanTiming scan;
  private final int leadingSlots;
  private final double[] response;

  Haemodynamics(ScanTiming scan) {
    this.scan = scan;
    leadingSlots = (int) Math.ceil(RESPONSE_SECONDS / scan.repetitionSeconds());
    response = canonicalResponse(binSeconds());
  }

  /** SPM's canonical haemodynamic response function, with a sum of 1. */
  static double[] canonicalResponse(double stepSeconds) {
    double[] response = new double[(int) (RESPONSE_SECONDS / stepSeconds) + 1];
    for (int step = 1; step < response.length; step++) {
      double seconds = step * stepSeconds;
      response[step] = RESPONSE.density(seconds) - UNDERSHOOT_SHARE * UNDERSHOOT.density(seconds);
    }
    double sum = Arrays.stream(response).sum();
    return Arrays.stream(response).map(value -> value / sum).toArray();
  }

  int slots() {
    return leadingSlots + scan.volumes();
  }

  int bins() {
    return slots() * BINS_PER_SLOT;
  }

  double binSeconds() {
    return scan.repetitionSeconds() / BINS_PER_SLOT;
  }

  double slotStartSeconds(int slot) {
    return scan.onsetSeconds(slot - leadingSlots);
  }

  double[] slotCentreSeconds() {
    return IntStream.range(0, slots())
        .mapToDouble(slot -> slotStartSeconds(slot) + scan.repetitionSeconds() / 2)
        .toArray();
  }

  double binStartSeconds(int bin) {
    return slotStartSeconds(0) + bin * binSeconds();
  }

  /** The place of a time among the bins: bin b runs from b up to b + 1. */
  double binAt(double seconds) {
    return (seconds - slotStartSeconds(0)) / binSeconds();
  }

  /**
   * Convolves, and averages over each volume. Unknown activity, NaN, is taken to be the mean of the
   * rest, so that neither the start of the recording nor a gap looks like a response.
   */
  double[] predict(double[] activityByBin) {
    double mean = Statistics.mean(Statistics.finite(activityByBin));
    double[] convolved = Filtering.convolve(ArrayMath.centredFinite(activityByBin), response);
    double[] regressor = new double[scan.volumes()];
    for (int volume = 0; volume < regressor.length; volume++) {
      int first = (leadingSlots + volume) * BINS_PER_SLOT;
      regressor[volume] =
          mean + Arrays.stream(convolved, first, first + BINS_PER_SLOT).sum() / BINS_PER_SLOT;
    }
    return regressor;
  }

  double[] predictFromSlots(double[] activityBySlot) {
    return predict(
        IntStream.range(0, bins())
            .mapToDouble(bin -> activityBySlot[bin / BINS_PER_SLOT])
            .toArray());
  }
}
