package dev.trough.sim.trial;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A rhythm to trigger on, and a channel that counts, by which each recorded frame can be known. */
final class CountingSignal implements SignalSource {
  static final int TRIGGER_CHANNEL = 0;
  static final int COUNT_CHANNEL = 1;

  /** Every so many samples carry a marker, whose text is the sample's number. */
  static final int MARKER_SAMPLES = 97;

  private static final double FIRST_MICROVOLTS = -3200;
  private static final double STEP_MICROVOLTS = 0.1;
  private static final double RHYTHM_MICROVOLTS = 50;
  private static final float NOISE_MICROVOLTS = 5;

  private final SignalInfo info;
  private final double radiansPerSample;
  private final double delaySamples;
  private final SplittableRandom random;
  private long sample;

  CountingSignal(Scenario scenario) {
    info =
        new SignalInfo(
            IntStream.range(0, scenario.device().channels)
                .mapToObj(index -> Channel.eeg("Ch" + (index + 1)))
                .toList(),
            scenario.rateHz());
    radiansPerSample = Math.TAU * scenario.limits().rhythmHz() / scenario.rateHz();
    delaySamples = (double) scenario.filterDelayNanos() / 1e9 * scenario.rateHz();
    random = new SplittableRandom(scenario.seed());
  }

  /** The converter's sample that a recorded value stands for. A Daisy sends the mean of two. */
  static long sampleOf(float microvolts, TrialDevice device) {
    return Math.round(
        (microvolts - FIRST_MICROVOLTS) / STEP_MICROVOLTS + (device.samplesPerFrame() - 1) / 2.0);
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    if (sample % MARKER_SAMPLES == 0) {
      markers.onMarker("Stimulus", Long.toString(sample));
    }
    Arrays.fill(frame, random.nextFloat(-NOISE_MICROVOLTS, NOISE_MICROVOLTS));
    frame[TRIGGER_CHANNEL] +=
        (float) (RHYTHM_MICROVOLTS * Math.cos(radiansPerSample * ((double) sample - delaySamples)));
    frame[COUNT_CHANNEL] = (float) (FIRST_MICROVOLTS + STEP_MICROVOLTS * (double) sample++);
    return true;
  }
}
