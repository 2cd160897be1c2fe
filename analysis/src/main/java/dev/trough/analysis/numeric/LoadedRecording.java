package dev.trough.analysis.numeric;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Channels of a recording held in memory, four bytes a sample. They may fill half of the Java heap
 * and hold 2²⁷ samples each (37 hours at 1 kHz); more is refused before anything is read.
 */
public final class LoadedRecording {
  private static final int MOST_SAMPLES = 1 << 27;
  private static final int BLOCK_FRAMES = 256;
  private static final double BYTES_PER_GIGABYTE = 1e9;

  private final SignalInfo info;
  private final float[][] channels;
  private final List<Span> segments;

  private LoadedRecording(SignalInfo info, float[][] channels, List<Span> segments) {
    this.info = info;
    this.channels = channels;
    this.segments = segments;
  }

  /** Reads every channel from the start. */
  public static LoadedRecording of(Recording recording) {
    return of(recording, IntStream.range(0, recording.info().channelCount()).toArray());
  }

  /** Reads the given channels from the start; they are then numbered in the given order. */
  public static LoadedRecording of(Recording recording, int[] chosen) {
    SignalInfo all = recording.info();
    refuseIfTooLarge(recording.samples(), chosen.length);
    int samples = (int) recording.samples();
    float[][] channels = new float[chosen.length][samples];
    int width = all.channelCount();
    float[] block = new float[BLOCK_FRAMES * width];
    recording.seek(0);
    for (int start = 0; start < samples; start += BLOCK_FRAMES) {
      int wanted = Math.min(BLOCK_FRAMES, samples - start);
      if (recording.read(block, wanted) < wanted) {
        throw new BadInputException("the recording ends before its stated length; copy it again");
      }
      for (int channel = 0; channel < chosen.length; channel++) {
        for (int frame = 0; frame < wanted; frame++) {
          channels[channel][start + frame] = block[frame * width + chosen[channel]];
        }
      }
    }
    List<Channel> kept = Arrays.stream(chosen).mapToObj(all.channels()::get).toList();
    List<Span> segments =
        Stretch.allOf(recording).stream()
            .map(part -> new Span((int) part.start(), (int) part.end()))
            .toList();
    return new LoadedRecording(new SignalInfo(kept, all.rateHz()), channels, segments);
  }

  public SignalInfo info() {
    return info;
  }

  public int samples() {
    return segments.getLast().end();
  }

  /** The unbroken stretches, which together cover every sample. */
  public List<Span> segments() {
    return segments;
  }

  /** A copy of the whole channel. */
  public double[] channel(int channel) {
    return channel(channel, new Span(0, samples()));
  }

  /** A copy of part of the channel. */
  public double[] channel(int channel, Span span) {
    double[] values = new double[span.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = channels[channel][span.start() + i];
    }
    return values;
  }

  /** The stretches that a filter may run over: within one segment, and finite throughout. */
  public List<Span> finiteSpans(int channel) {
    float[] values = channels[channel];
    return segments.stream()
        .flatMap(segment -> segment.runs(i -> Float.isFinite(values[i])).stream())
        .toList();
  }

  private static void refuseIfTooLarge(long samples, int channels) {
    if (samples > MOST_SAMPLES) {
      throw new BadInputException(
          samples
              + " samples a channel are more than "
              + MOST_SAMPLES
              + "; analyse a shorter part");
    }
    double bytes = (double) samples * channels * Float.BYTES;
    double allowedBytes = Runtime.getRuntime().maxMemory() / 2.0;
    if (bytes > allowedBytes) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%d channels need %.1f GB and %.1f GB are allowed; choose fewer with --channels",
              channels,
              bytes / BYTES_PER_GIGABYTE,
              allowedBytes / BYTES_PER_GIGABYTE));
    }
  }
}
