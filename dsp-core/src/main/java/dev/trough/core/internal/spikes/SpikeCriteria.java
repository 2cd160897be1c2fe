package dev.trough.core.internal.spikes;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.filter.Biquad;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the envelope detector of Janca et al. takes for a spike, offline and live.
 *
 * @param factor the threshold, as a multiple of the background envelope's mode plus its median
 * @param windowSeconds the stretch that describes the background
 * @param mergeSeconds maxima of one channel this close are one spike
 */
public record SpikeCriteria(Band band, double factor, double windowSeconds, double mergeSeconds) {
  public static final SpikeCriteria PUBLISHED = new SpikeCriteria(new Band(10, 60), 3.65, 5, 0.12);

  /** The envelope is examined at the lowest whole fraction of the rate that reaches this. */
  public static final double ENVELOPE_RATE_HZ = 200;

  /** Of a run's triggers, after a spike. */
  public static final double LONGEST_HOLD_SECONDS = 600;

  private static final double LOWEST_RATE_HZ = 100;
  private static final double NOTCH_WIDTH_HZ = 2;

  public SpikeCriteria {
    if (band.lowHz() < 1 || band.highHz() > 90 || band.widthHz() < 5 || band.lowHz() > 40) {
      throw new BadInputException(
          "the spike band is out of range; start it at 1-40 Hz, end it by 90 Hz, and span 5 Hz");
    }
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new BadInputException("the spike threshold cannot be " + factor + "; give one above 0");
    }
    if (!(windowSeconds >= 2 && windowSeconds <= 30 && mergeSeconds >= 0 && mergeSeconds <= 1)) {
      throw new BadInputException(
          "a spike setting is out of range; give a window of 2-30 s and merge within 0-1000 ms");
    }
  }

  /** From the mean and variance of the envelope's logarithm: a log-normal's mode and median. */
  public double threshold(double logMean, double logVariance) {
    return factor * (Math.exp(logMean - logVariance) + Math.exp(logMean));
  }

  public static void checkRate(double rateHz) {
    if (rateHz < LOWEST_RATE_HZ) {
      throw new BadInputException(
          "a rate of " + rateHz + " Hz cannot show a spike; use a signal of 100 Hz or more");
    }
  }

  /** Both mains frequencies lie in the band and cost a spike next to nothing, so both go. */
  public static List<Biquad> mainsNotches(double rateHz) {
    return Stream.of(50, 60)
        .filter(mainsHz -> mainsHz + NOTCH_WIDTH_HZ / 2 < rateHz / 2)
        .map(mainsHz -> Biquad.notch(rateHz, mainsHz, NOTCH_WIDTH_HZ))
        .toList();
  }
}
