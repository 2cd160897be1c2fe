package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.agrona.collections.ArrayUtil;

/** The run's result, followed by what stages have published, on its way to disk and to LSL. */
final class OutputFeed {
  private final Pipeline pipeline;
  private final Function<Pipeline, Frame> signal;
  private final List<Channel> channels;
  private final BadIntervals badIntervals;
  private final LiveMarker marker = new LiveMarker();
  private Frame[] parts;
  private long samples;
  private SignalRing[] rings = {};

  OutputFeed(Pipeline pipeline, Function<Pipeline, Frame> signal, SignalInfo described) {
    this.pipeline = pipeline;
    this.signal = signal;
    badIntervals = new BadIntervals(pipeline, this::markSpoiled);
    channels = new ArrayList<>(described.channels());
    parts = new Frame[] {new Frame(channels.size())};
  }

  Frame publish(List<String> labels, String unit) {
    if (rings.length > 0) {
      throw new IllegalStateException("channels are published before any output is added");
    }
    labels.forEach(label -> channels.add(Channel.of(label, ChannelType.OTHER, unit)));
    Frame values = new Frame(labels.size());
    values.fill(Float.NaN);
    parts = ArrayUtil.add(parts, values);
    return values;
  }

  SignalInfo info() {
    return new SignalInfo(channels, pipeline.channels().rateHz());
  }

  void add(SignalRing ring) {
    rings = ArrayUtil.add(rings, ring);
  }

  /** Writes the pipeline's current output. The n-th one describes the n-th input. */
  void write() {
    parts[0] = signal.apply(pipeline);
    for (SignalRing ring : rings) {
      ring.write(samples, parts);
    }
    badIntervals.update(samples++);
  }

  /** Writes the outputs that are still owed, and leaves the pipeline as new. */
  void drain() {
    while (pipeline.drain()) {
      write();
    }
    badIntervals.finish(samples);
    badIntervals.reset();
    pipeline.reset();
  }

  private void markSpoiled(long start, long lengthSamples, String description, int channel) {
    marker
        .set(start, BadIntervals.MARKER_TYPE, description)
        .lasting(lengthSamples)
        .onChannel(channel);
    for (SignalRing ring : rings) {
      ring.write(marker);
    }
  }

  long samples() {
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
