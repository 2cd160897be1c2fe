package dev.trough.analysis.spikes;

import dev.trough.core.signal.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the spike analysis found in one recording.
 *
 * @param detected false where the marks were the user's
 * @param lookAlikes what the detector marked and then set aside
 * @param shapes those of the largest foci
 */
public record SpikeFindings(
    double seconds,
    boolean detected,
    List<ChannelRate> channels,
    List<Detection> detections,
    List<Spike> spikes,
    List<Spike> lookAlikes,
    List<Shapes> shapes) {

  /**
   * The detector's count on one channel, without look-alikes. The rate is NaN where nothing could
   * be examined.
   *
   * @param spikes how many of the listed spikes were found or marked on it
   */
  public record ChannelRate(
      String channel,
      @Nullable Position position,
      long detections,
      long lookAlikes,
      long spikes,
      double minutes,
      double perMinute,
      boolean pathological) {}

  /**
   * One spike.
   *
   * @param onset the time of its peak, in seconds
   * @param channel where it was strongest, or the channel of the user's mark
   * @param channels where the detector found it
   * @param sketches its own and nearby channels; none for an epoch that was not read
   */
  public record Spike(
      double onset,
      String channel,
      Features features,
      Extent extent,
      List<String> channels,
      LookAlike lookAlike,
      List<Sketch> sketches) {}

  /** One channel around a spike, coarsely, to judge it by. */
  public record Sketch(String channel, float[] microvolts) {
    static final double BEFORE_SECONDS = 0.4;
    static final double AFTER_SECONDS = 0.6;
  }

  /** A spike's measures at its contact of interest. NaN is what could not be measured. */
  public record Features(
      String contact,
      int polarity,
      double amplitudeMicrovolts,
      double widthMillis,
      double slopeMicrovoltsPerMilli,
      double energyMicrovoltSeconds,
      double fieldExtent) {
    static Features unmeasured(String contact) {
      return new Features(contact, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
  }

  /** The mean spike of a focus and some of its single spikes, at 1 kHz from −200 to 400 ms. */
  public record Shapes(String contact, int spikes, double[] mean, List<Example> examples) {}

  /** A single spike as it was recorded and as it was estimated. */
  public record Example(double onset, double[] recorded, double[] denoised) {}
}
