package dev.trough.bridge.internal.process;

import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.RingGroup;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.internal.pipeline.OutputSignal;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.ArrayUtil;

/** The run's result, followed by what stages have published, on its way to disk and to LSL. */
public final class OutputFeed {
  private final Pipeline pipeline;
  private final OutputSignal signal;
  private final List<Channel> channels;
  private final BadIntervals badIntervals;
  private final LiveMarker marker = new LiveMarker();
  private Frame[] parts;
  private long samples;
  private final RingGroup rings = new RingGroup();

  public OutputFeed(Pipeline pipeline, OutputSignal signal) {
    this.pipeline = pipeline;
    this.signal = signal;
    badIntervals = new BadIntervals(pipeline, this::markSpoiled);
    channels = new ArrayList<>(signal.describe(pipeline.channels()).channels());
    parts = new Frame[] {new Frame(channels.size())};
  }

  public Frame publish(List<String> labels, String unit) {
    labels.forEach(label -> channels.add(Channel.of(label, ChannelType.OTHER, unit)));
    Frame values = new Frame(labels.size());
    values.fill(Float.NaN);
    parts = ArrayUtil.add(parts, values);
    return values;
  }

  public SignalInfo info() {
    return new SignalInfo(channels, pipeline.channels().rateHz());
  }

  public void add(SignalRing ring) {
    rings.add(ring);
  }

  /** Writes the pipeline's current output. The n-th one describes the n-th input. */
  void write() {
    parts[0] = signal.of(pipeline);
    rings.write(samples, parts);
    badIntervals.update(samples++);
  }

  /** Writes the outputs that are still owed. */
  void drain() {
    while (pipeline.drain()) {
      write();
    }
    badIntervals.finish(samples);
    badIntervals.reset();
  }

  private void markSpoiled(long start, long lengthSamples, String description, int channel) {
    marker
        .set(start, BadIntervals.MARKER_TYPE, description)
        .lasting(lengthSamples)
        .onChannel(channel);
    rings.write(marker);
  }

  public long samples() {
    return samples;
  }

  void reset() {
    badIntervals.reset();
    samples = 0;
    for (int part = 1; part < parts.length; part++) {
      parts[part].fill(Float.NaN);
    }
  }
}
