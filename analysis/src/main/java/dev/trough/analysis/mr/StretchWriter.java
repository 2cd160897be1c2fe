package dev.trough.analysis.mr;

import dev.trough.analysis.mr.store.ChannelWatch;
import dev.trough.analysis.mr.store.RateChange;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.stretch.Span;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Hands a cleaned stretch on at the output's rate, and marks what was saturated or missing. */
final class StretchWriter {
  private static final int BLOCK_FRAMES = 8192;
  private static final double LONGEST_BRIDGED_SECONDS = 0.1;

  private final WorkingCopy copy;
  private final RateChange change;
  private final double ratio;

  StretchWriter(WorkingCopy copy, CleanSettings settings) {
    this.copy = copy;
    change = new RateChange(copy.rateHz(), settings.outputHz(), settings.highPassHz());
    ratio = settings.outputHz() / copy.input().rateHz();
  }

  /** Writes the output samples from {@code first} up to {@code end}. */
  void write(long first, long end, RecordingCleaner.Sink sink) throws IOException {
    int channels = copy.input().channelCount();
    float[] frames = new float[BLOCK_FRAMES * channels];
    for (long start = first; start < end; start += BLOCK_FRAMES) {
      long blockStart = start;
      int count = (int) Math.min(BLOCK_FRAMES, end - start);
      List<double[]> columns =
          IntStream.range(0, channels)
              .parallel()
              .mapToObj(channel -> read(channel, blockStart, count))
              .toList();
      for (int channel = 0; channel < channels; channel++) {
        double[] values = columns.get(channel);
        for (int i = 0; i < count; i++) {
          frames[i * channels + channel] = (float) values[i];
        }
      }
      sink.write(frames, count);
    }
  }

  /** A short hole has been bridged; a long one stays a hole. */
  private double[] read(int channel, long start, int count) {
    double position = copy.positionOf(start / ratio);
    double[] values =
        copy.input().channels().get(channel).type() == ChannelType.TRIGGER
            ? change.readCodes(copy.raw(channel), position, count)
            : change.read(copy.cleaned(channel), position, count);
    for (Span missing : copy.watch(channel).missing()) {
      if (missing.length() > LONGEST_BRIDGED_SECONDS * copy.input().rateHz()) {
        long end = Math.min(start + count, outputSample(missing.end()));
        for (long sample = Math.max(start, outputSample(missing.start())); sample < end; sample++) {
          values[(int) (sample - start)] = Double.NaN;
        }
      }
    }
    return values;
  }

  void noteFaults(Findings findings) {
    int channels = copy.input().channelCount();
    List<Span> first = copy.watch(0).missing();
    boolean missingOnAll =
        IntStream.range(0, channels).allMatch(each -> copy.watch(each).missing().equals(first));
    if (missingOnAll) {
      mark(findings, first, "Missing", Marker.ALL_CHANNELS);
    }
    for (int channel = 0; channel < channels; channel++) {
      ChannelWatch watch = copy.watch(channel);
      if (copy.input().channels().get(channel).type() != ChannelType.TRIGGER) {
        long missing = watch.missing().stream().mapToLong(Span::length).sum();
        findings.addFaults(channel, watch.saturatedSamples(), missing);
        mark(findings, watch.saturated(), "Saturated", channel);
        mark(findings, missingOnAll ? List.of() : watch.missing(), "Missing", channel);
      }
    }
  }

  private void mark(Findings findings, List<Span> spans, String description, int channel) {
    for (Span span : spans) {
      long start = outputSample(span.start());
      long length = Math.max(1, outputSample(span.end()) - start);
      findings
          .markers()
          .add(new Marker(start, length, BadIntervals.MARKER_TYPE, description, channel));
    }
  }

  private long outputSample(int sampleInStretch) {
    return (long) Math.ceil((copy.firstSample() + sampleInStretch) * ratio);
  }
}
