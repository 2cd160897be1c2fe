package dev.trough.sim.kit;

import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Recording;

/**
 * What the electrodes pick up. It depends on nothing but its arguments, so it is also the truth.
 */
@FunctionalInterface
public interface TestSignal {
  /** Channels count from 0, and time from the device's first sample. */
  double microvolts(int channel, double seconds);

  default TestSignal plus(TestSignal other) {
    return (channel, seconds) -> microvolts(channel, seconds) + other.microvolts(channel, seconds);
  }

  /** Nothing outside this time. */
  default TestSignal between(double fromSeconds, double toSeconds) {
    return (channel, seconds) ->
        seconds >= fromSeconds && seconds < toSeconds ? microvolts(channel, seconds) : 0;
  }

  /** A cosine on every channel, with a peak at 0 s. */
  static TestSignal rhythm(double hz, double peakMicrovolts) {
    return (_, seconds) -> peakMicrovolts * Math.cos(Math.TAU * hz * seconds);
  }

  /** White and uniform, and different on each channel. Without any, an electrode counts as flat. */
  static TestSignal noise(double peakMicrovolts) {
    return (channel, seconds) -> {
      // SplitMix64's finaliser, on the time in tenths of a µs.
      long bits = (Math.round(seconds * 1e7) * 4099 + channel + 1) * 0x9E3779B97F4A7C15L;
      bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
      bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
      return peakMicrovolts * (double) (bits ^ (bits >>> 31)) / 0x1p63;
    };
  }

  /**
   * A recording's channels in their order, over and over. It is read into memory and not resampled,
   * so give the amplifier its rate.
   */
  static TestSignal of(Recording recording) {
    int channels = recording.info().channelCount();
    double rateHz = recording.info().rateHz();
    long frames = recording.samples();
    Ranges.within("the number of values to play", (double) frames * channels, 1, 1 << 28);
    float[] values = new float[(int) frames * channels];
    recording.seek(0);
    recording.read(values, (int) frames);
    return (channel, seconds) ->
        values[
            Math.floorMod(Math.round(seconds * rateHz), (int) frames) * channels
                + channel % channels];
  }
}
