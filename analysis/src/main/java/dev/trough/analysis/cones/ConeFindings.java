package dev.trough.analysis.cones;

import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.signal.Position;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the cone analysis found in one recording. Arrays hold one value for each electrode.
 *
 * @param mainsHz the mains that was removed; 0 for none
 * @param events in seconds; none when the whole recording was mapped
 */
public record ConeFindings(
    List<Electrode> electrodes,
    double spacingMillimetres,
    double mainsHz,
    List<Double> events,
    List<Component> components,
    List<BandMaps> bands) {

  /** A channel and its part in the count. */
  public record Electrode(String label, Role role, @Nullable Position position) {}

  /** A principal component, numbered from 1. */
  public record Component(int number, double varianceShare, boolean dropped, double[] weights) {}

  /**
   * The maps of one band.
   *
   * @param seconds in order of event, then of time
   * @param eventMeans each offset over all events; none without events
   * @param overall all those seconds together
   * @param zone the electrodes whose mean is followed over time
   */
  public record BandMaps(
      String band,
      double centreHz,
      List<Second> seconds,
      List<Second> eventMeans,
      Rates overall,
      int[] zone,
      Shuffled shuffled,
      Chance chance) {
    List<Second> secondsOf(int event) {
      int each = eventMeans.isEmpty() ? seconds.size() : eventMeans.size();
      return seconds.subList(event * each, (event + 1) * each);
    }
  }

  /**
   * One map.
   *
   * @param event its index among the events; 0 when there are none
   * @param offset seconds from the event, or from the recording's start
   * @param start seconds from the recording's start
   */
  public record Second(int event, int offset, double start, Rates rates) {}

  /** Rates are NaN at an electrode that was not examined. */
  public record Rates(
      float[] secondsExamined,
      float[] framesPerSecond,
      float[] conesPerSecond,
      float[] metresPerSecond,
      float[] leadingShare) {
    static Rates of(ConeCounts counts, int channels) {
      return new Rates(
          each(channels, counts::secondsExamined),
          each(channels, counts::framesPerSecond),
          each(channels, counts::conesPerSecond),
          each(channels, counts::metresPerSecond),
          each(channels, counts::leadingShare));
    }

    /** The electrode with the most stable frames, if any was examined. */
    Optional<Integer> busiest() {
      return IntStream.range(0, framesPerSecond.length)
          .filter(electrode -> Float.isFinite(framesPerSecond[electrode]))
          .boxed()
          .max(Comparator.comparingDouble(electrode -> framesPerSecond[electrode]));
    }

    private static float[] each(int channels, IntToDoubleFunction value) {
      float[] values = new float[channels];
      for (int channel = 0; channel < channels; channel++) {
        values[channel] = (float) value.applyAsDouble(channel);
      }
      return values;
    }
  }

  /**
   * The test against surrogates. Its values are NaN where nothing was tested.
   *
   * @param framesPerSecond the recording's own, in the seconds that were tested
   * @param correctedP corrected for the number of electrodes
   * @param busiestFramesPerSecond the mean, over the surrogates, of each one's busiest electrode
   */
  public record Chance(
      int draws,
      double seconds,
      double[] framesPerSecond,
      double[] surrogateFramesPerSecond,
      double[] correctedP,
      double busiestFramesPerSecond,
      double busiestDeviation) {}

  /**
   * The inner electrodes' mean on shuffled samples, with its SD over the draws.
   *
   * @param periodSeconds what the zone's period comes to by chance
   */
  public record Shuffled(
      int draws,
      double framesPerSecond,
      double framesDeviation,
      double conesPerSecond,
      double conesDeviation,
      double periodSeconds) {}
}
