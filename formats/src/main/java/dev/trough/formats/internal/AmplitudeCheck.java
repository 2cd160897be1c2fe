package dev.trough.formats.internal;

import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.text.Numbers;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices EEG whose size shows that its unit is wrong, from a short piece of the recording. */
final class AmplitudeCheck {
  private static final int PROBE_FRAMES = 512;
  private static final double SMALLEST_SPAN_MICROVOLTS = 0.5;

  /** Above the gradient artefact of an MR scanner. */
  private static final double LARGEST_SPAN_MICROVOLTS = 200_000;

  /** Means over this long hold no mains, and little of a scanner's gradients. */
  private static final double BLOCK_SECONDS = 0.1;

  private static final int BLOCKS = 12;

  /** From one such mean to the next, scalp EEG moves by about 10 µV, and a seizure by 200. */
  private static final double LARGEST_SLOW_STEP_MICROVOLTS = 1000;

  private AmplitudeCheck() {}

  static Optional<String> warning(SignalInfo info, long samples, FrameSource source)
      throws IOException {
    int channels = info.channelCount();
    int frames = (int) Math.min(samples, PROBE_FRAMES);
    float[] probe = new float[frames * channels];
    source.read((samples - frames) / 2, frames, probe, 0);
    double[] spans =
        IntStream.range(0, channels)
            .filter(channel -> info.channels().get(channel).type() == ChannelType.EEG)
            .mapToDouble(channel -> span(probe, channel, channels))
            .filter(span -> span > 0 && Double.isFinite(span))
            .sorted()
            .toArray();
    if (spans.length == 0) {
      return Optional.empty();
    }
    double median = spans[spans.length / 2];
    if (median >= SMALLEST_SPAN_MICROVOLTS
        && median <= LARGEST_SPAN_MICROVOLTS
        && (median < 2 * LARGEST_SLOW_STEP_MICROVOLTS
            || slowStep(info, samples, source) <= LARGEST_SLOW_STEP_MICROVOLTS)) {
      return Optional.empty();
    }
    return Optional.of(
        "its EEG spans about "
            + Numbers.rough(median)
            + " µV, which is implausibly "
            + (median < SMALLEST_SPAN_MICROVOLTS ? "small" : "large")
            + "; if the unit is wrong, give the true one with --unit");
  }

  /** The median over channels and time, taken around each channel's drift. */
  private static double slowStep(SignalInfo info, long samples, FrameSource source)
      throws IOException {
    int channels = info.channelCount();
    int frames = (int) Math.round(BLOCK_SECONDS * info.rateHz());
    if (frames < 2 || samples < (long) BLOCKS * frames) {
      return 0;
    }
    float[] block = new float[frames * channels];
    double[][] means = new double[channels][BLOCKS];
    for (int index = 0; index < BLOCKS; index++) {
      source.read((samples - (long) BLOCKS * frames) / 2 + (long) index * frames, frames, block, 0);
      for (int at = 0; at < block.length; at++) {
        means[at % channels][index] += block[at] / frames;
      }
    }
    double[] steps =
        IntStream.range(0, channels)
            .filter(channel -> info.channels().get(channel).type() == ChannelType.EEG)
            .mapToObj(channel -> means[channel])
            .flatMapToDouble(
                mean ->
                    IntStream.range(2, BLOCKS)
                        .mapToDouble(i -> Math.abs(mean[i - 1] - (mean[i] + mean[i - 2]) / 2)))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[steps.length / 2];
  }

  private static double span(float[] frames, int channel, int channels) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (int at = channel; at < frames.length; at += channels) {
      if (Float.isFinite(frames[at])) {
        lowest = Math.min(lowest, frames[at]);
        highest = Math.max(highest, frames[at]);
      }
    }
    return highest - lowest;
  }
}
