package dev.trough.workstation.monitor.feed;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.TroughListener;
import dev.trough.core.internal.mss.RunningMoments;
import dev.trough.core.internal.mss.TroughFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each channel's latest spike windows, found off the sample thread by the core's own detector. */
final class WindowLog implements TroughListener {
  private static final int KEPT_PER_CHANNEL = 128;
  private static final double WINDOW_Z = 1;

  /** Troughs this soon after a missing sample would spoil the running statistics. */
  private static final double RECOVERY_SECONDS = 2;

  /** A low-delay estimate chatters about zero, which makes slivers that are no troughs. */
  private static final double SHORTEST_TROUGH_CYCLES = 0.25;

  private final double rateHz;
  private final double shortestTroughSamples;
  private final RunningMoments[] moments;
  private final TroughFinder finder;
  private final Frame delta;
  private final Frame gammaPower;
  private final long[] validFrom;
  private final long[][] starts;
  private final long[][] ends;
  private final long[] counts;
  private final long recoverySamples;
  private long sample;

  WindowLog(int channels, double rateHz, Band deltaBand) {
    shortestTroughSamples = SHORTEST_TROUGH_CYCLES * rateHz / deltaBand.highHz();
    moments = new RunningMoments[channels];
    Arrays.setAll(moments, _ -> new RunningMoments());
    this.rateHz = rateHz;
    recoverySamples = Math.round(RECOVERY_SECONDS * rateHz);
    validFrom = new long[channels];
    Arrays.fill(validFrom, recoverySamples);
    finder = new TroughFinder(channels, this::isValid);
    delta = new Frame(channels);
    gammaPower = new Frame(channels);
    starts = new long[channels][KEPT_PER_CHANNEL];
    ends = new long[channels][KEPT_PER_CHANNEL];
    counts = new long[channels];
  }

  private boolean isValid(int channel) {
    return sample >= validFrom[channel];
  }

  void noteMissing(int channel, long missingSample) {
    validFrom[channel] = missingSample + recoverySamples;
  }

  void add(long newSample, float[] values, int deltaOffset, int powerOffset) {
    sample = newSample;
    delta.copyFrom(values, deltaOffset);
    gammaPower.copyFrom(values, powerOffset);
    finder.push(sample, delta, gammaPower, this);
  }

  @Override
  public void onTrough(
      int channel, long startSample, int lengthSamples, float meanGammaPower, double zScore) {
    if (lengthSamples < shortestTroughSamples) {
      return;
    }
    moments[channel].add(meanGammaPower);
    if (moments[channel].zScore(meanGammaPower) > WINDOW_Z) {
      int slot = (int) (counts[channel] % KEPT_PER_CHANNEL);
      starts[channel][slot] = startSample;
      ends[channel][slot] = startSample + lengthSamples;
      counts[channel]++;
    }
  }

  List<Slice.Window> between(long from, long to, int channel) {
    List<Slice.Window> windows = new ArrayList<>();
    for (int slot = 0; slot < Math.min(counts[channel], KEPT_PER_CHANNEL); slot++) {
      if (ends[channel][slot] > from && starts[channel][slot] < to) {
        windows.add(new Slice.Window(starts[channel][slot] / rateHz, ends[channel][slot] / rateHz));
      }
    }
    return windows;
  }
}
