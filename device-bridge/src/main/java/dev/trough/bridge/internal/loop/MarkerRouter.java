package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.live.MarkerWriter;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import org.agrona.collections.ArrayUtil;
import org.agrona.concurrent.status.AtomicCounter;

/**
 * Copies each marker to every ring. The raw recording counts in the amplifier's samples and
 * channels; everything else counts in the pipeline's.
 */
final class MarkerRouter implements MarkerWriter {
  private final double rawPerProcessed;
  private final int[] processedOfRaw;
  private final int[] rawOfProcessed;
  private final AtomicCounter count;
  private final LiveMarker scratch = new LiveMarker();
  private SignalRing[] rawRings = {};
  private SignalRing[] processedRings = {};

  MarkerRouter(SignalInfo raw, SignalInfo processed, AtomicCounter count) {
    this.count = count;
    rawPerProcessed = raw.rateHz() / processed.rateHz();
    processedOfRaw = raw.labels().stream().mapToInt(processed.labels()::indexOf).toArray();
    rawOfProcessed = processed.labels().stream().mapToInt(raw.labels()::indexOf).toArray();
  }

  void addRaw(SignalRing ring) {
    rawRings = ArrayUtil.add(rawRings, ring);
  }

  void addProcessed(SignalRing ring) {
    processedRings = ArrayUtil.add(processedRings, ring);
  }

  /** Routes a marker in the amplifier's terms, and leaves it in the pipeline's. */
  void route(LiveMarker marker) {
    write(rawRings, marker);
    convert(marker, 1 / rawPerProcessed, processedOfRaw);
    write(processedRings, marker);
    count.incrementRelease();
  }

  @Override
  public void mark(
      long sample, long lengthSamples, CharSequence type, CharSequence description, int channel) {
    scratch.set(sample, type, description).lasting(lengthSamples).onChannel(channel);
    write(processedRings, scratch);
    convert(scratch, rawPerProcessed, rawOfProcessed);
    write(rawRings, scratch);
    count.incrementRelease();
  }

  /** Empties every ring. No reader may be running. */
  void discardAll() {
    for (SignalRing ring : rawRings) {
      ring.discard();
    }
    for (SignalRing ring : processedRings) {
      ring.discard();
    }
  }

  private static void write(SignalRing[] rings, LiveMarker marker) {
    for (SignalRing ring : rings) {
      ring.write(marker);
    }
  }

  private static void convert(LiveMarker marker, double ratio, int[] channels) {
    long length = marker.lengthSamples();
    int channel = marker.channel();
    marker
        .at(Math.round((double) marker.sample() * ratio))
        .lasting(length <= 1 ? length : Math.max(1, Math.round((double) length * ratio)))
        .onChannel(
            channel >= 0 && channel < channels.length ? channels[channel] : Marker.ALL_CHANNELS);
  }
}
