package dev.trough.core.internal.pipeline;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mains.LinearPhaseNotch;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A recording seen through the settings' channels and reference, with mains removed at zero phase.
 * Samples keep their numbers. Closing it closes the source.
 */
public final class ConditionedRecording implements Recording {
  private static final int SCREENED_FRAMES = 128;

  private final Recording source;
  private final FrameCursor frames;
  private final Frame input;
  private final Conditioner conditioner;
  private final @Nullable LinearPhaseNotch notch;
  private final int delaySamples;
  private final @Nullable LateFlags unmeasured;
  private Frame output;
  private long inputSamples;
  private long steps;

  /** How many of the coming frames have been screened, and whether those were all clear. */
  private int screenedFrames;

  private boolean clear;

  private ConditionedRecording(Recording source, PipelineSettings settings, boolean showBad) {
    this.source = source;
    conditioner = new Conditioner(source.info(), settings.withMainsHz(0));
    int channels = conditioner.channels().channelCount();
    notch =
        settings.mainsHz() > 0
            ? new LinearPhaseNotch(channels, source.info().rateHz(), settings.mainsHz())
            : null;
    delaySamples = notch == null ? 0 : notch.delaySamples();
    unmeasured = showBad ? new LateFlags(channels, delaySamples) : null;
    frames = new FrameCursor(source);
    input = new Frame(source.info().channelCount());
    output = conditioner.output();
  }

  /** Every value is finite: a missing or railed sample repeats the last good one. */
  public static Recording withStandIns(Recording source, PipelineSettings settings) {
    return new ConditionedRecording(source, settings, false);
  }

  /** A missing or railed sample is NaN, on its own channel only. */
  public static Recording withNaN(Recording source, PipelineSettings settings) {
    return new ConditionedRecording(source, settings, true);
  }

  @Override
  public int read(float[] interleaved, int maxFrames) {
    int channels = output.channels();
    int count = 0;
    while (count < maxFrames && next()) {
      output.copyTo(interleaved, count * channels);
      if (unmeasured != null) {
        unmeasured.blank(interleaved, count * channels);
      }
      count++;
    }
    return count;
  }

  /** Starts early enough for the filter to have settled. */
  @Override
  public void seek(long sample) {
    long target = Math.clamp(sample, 0, samples());
    long start = frames.seekBefore(target, notch == null ? 0 : notch.warmUpSamples());
    restart();
    for (long skipped = start; skipped < target; skipped++) {
      next();
    }
  }

  private boolean next() {
    while (true) {
      if (frames.next()) {
        input.copyFrom(frames.block(), frames.offset());
        condition();
        inputSamples++;
      } else if (inputSamples == 0 || steps == inputSamples + delaySamples) {
        if (!frames.nextSegment()) {
          return false;
        }
        restart();
        continue;
      }
      output = notch == null ? conditioner.referenced() : notch.push(conditioner.referenced());
      if (unmeasured != null) {
        unmeasured.push(conditioner);
      }
      steps++;
      if (steps > delaySamples) {
        return true;
      }
    }
  }

  /** The guard sees a run of frames at once, and single ones only where something is amiss. */
  private void condition() {
    if (screenedFrames == 0) {
      screenedFrames = Math.min(frames.remaining(), SCREENED_FRAMES);
      clear = conditioner.passes(frames.block(), frames.offset(), screenedFrames);
    }
    screenedFrames--;
    if (clear) {
      conditioner.reference(input);
    } else {
      conditioner.guard(input);
    }
  }

  private void restart() {
    screenedFrames = 0;
    conditioner.reset();
    if (notch != null) {
      notch.reset();
    }
    inputSamples = 0;
    steps = 0;
  }

  @Override
  public SignalInfo info() {
    return conditioner.channels();
  }

  @Override
  public long samples() {
    return source.samples();
  }

  /** A marker on one channel follows its label, or else concerns all channels. */
  @Override
  public List<Marker> markers() {
    List<String> before = source.info().labels();
    List<String> after = info().labels();
    return source.markers().stream().map(marker -> relocated(marker, before, after)).toList();
  }

  private static Marker relocated(Marker marker, List<String> before, List<String> after) {
    boolean onChannel = marker.channel() >= 0 && marker.channel() < before.size();
    int channel = onChannel ? after.indexOf(before.get(marker.channel())) : Marker.ALL_CHANNELS;
    return new Marker(
        marker.sample(),
        marker.lengthSamples(),
        marker.type(),
        marker.description(),
        channel,
        marker.alias());
  }

  @Override
  public List<Long> segmentStarts() {
    return source.segmentStarts();
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }

  @Override
  public OptionalDouble mainsHz() {
    return source.mainsHz();
  }

  @Override
  public Optional<Band> passBand() {
    return source.passBand();
  }

  @Override
  public Optional<LocalDateTime> startTime() {
    return source.startTime();
  }

  @Override
  public KnownPolarity polarity() {
    return source.polarity();
  }

  @Override
  public void close() {
    source.close();
  }

  /** Which channels were stand-ins, kept for as long as a filter delays their samples. */
  private static final class LateFlags {
    private final int channels;
    private final BitSet[] ring;
    private int oldest;

    LateFlags(int channels, int delaySamples) {
      this.channels = channels;
      ring = new BitSet[delaySamples + 1];
      for (int age = 0; age < ring.length; age++) {
        ring[age] = new BitSet(channels);
      }
    }

    void push(Conditioner conditioner) {
      BitSet standIns = ring[oldest];
      oldest = (oldest + 1) % ring.length;
      standIns.clear();
      if (!conditioner.isAllMeasured()) {
        for (int channel = 0; channel < channels; channel++) {
          standIns.set(channel, !conditioner.isMeasured(channel));
        }
      }
    }

    /** Puts NaN where the delayed frame held stand-ins. */
    void blank(float[] frame, int offset) {
      BitSet standIns = ring[oldest];
      for (int channel = standIns.nextSetBit(0);
          channel >= 0;
          channel = standIns.nextSetBit(channel + 1)) {
        frame[offset + channel] = Float.NaN;
      }
    }
  }
}
