package dev.trough.sim.epilepsy;

import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.util.SplittableRandom;

/** Adds spikes at irregular times to a signal, and marks each one's true peak. */
public final class SpikingSource implements SignalSource {
  public static final String MARKER_TYPE = "Comment";
  public static final String MARKER_TEXT = "planted spike";

  private static final int REACH_CHANNELS = 2;

  /** Two spikes never overlap. */
  private static final double LEAST_GAP_SECONDS = 2 * PlantedSpike.SUPPORT_SECONDS;

  private final SignalSource source;
  private final SplittableRandom random;
  private final double rateHz;
  private final double widthMillis;
  private final double spareSeconds;
  private final double[] peakMicrovolts;
  private long samplesFromPeak;

  /** At most 60 spikes a minute. They halve from one channel to the next around the focus. */
  public SpikingSource(
      SignalSource source,
      int focus,
      double perMinute,
      double microvolts,
      double widthMillis,
      long seed) {
    this.source = source;
    this.widthMillis = widthMillis;
    random = new SplittableRandom(seed);
    rateHz = source.info().rateHz();
    spareSeconds = 60 / perMinute - LEAST_GAP_SECONDS;
    peakMicrovolts = new double[source.info().channelCount()];
    for (int channel = 0; channel < peakMicrovolts.length; channel++) {
      if (source.info().channels().get(channel).type() == ChannelType.EEG) {
        peakMicrovolts[channel] = microvolts * PlantedSpike.field(channel - focus, REACH_CHANNELS);
      }
    }
    samplesFromPeak = -nextGapSamples();
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    if (!source.next(frame, markers)) {
      return false;
    }
    double seconds = samplesFromPeak / rateHz;
    double shape = PlantedSpike.shape(1000 * seconds, widthMillis);
    for (int channel = 0; channel < peakMicrovolts.length; channel++) {
      frame[channel] += (float) (peakMicrovolts[channel] * shape);
    }
    if (samplesFromPeak == 0) {
      markers.onMarker(MARKER_TYPE, MARKER_TEXT);
    }
    samplesFromPeak += seconds < PlantedSpike.SUPPORT_SECONDS ? 1 : 1 - nextGapSamples();
    return true;
  }

  private long nextGapSamples() {
    return Math.round(rateHz * (LEAST_GAP_SECONDS + spareSeconds * random.nextDouble(0.5, 1.5)));
  }
}
