package dev.trough.bridge.internal.ring;

import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One thread's way to put a marker into every ring. The raw recording counts in the amplifier's
 * samples and channels; everything else counts in the pipeline's.
 */
public final class MarkerRouter implements MarkerWriter {
  private final double rawPerProcessed;
  private final int[] processedOfRaw;
  private final int[] rawOfProcessed;
  private final RingGroup processedRings;
  private final LiveMarker scratch = new LiveMarker();
  private RingGroup rawRings = new RingGroup();
  private AtomicLong count = new AtomicLong();

  /** Until {@link #connect}, nothing reaches the raw recording or is counted. */
  public MarkerRouter(SignalInfo raw, SignalInfo processed, RingGroup processedRings) {
    this.processedRings = processedRings;
    rawPerProcessed = raw.rateHz() / processed.rateHz();
    processedOfRaw = raw.labels().stream().mapToInt(processed.labels()::indexOf).toArray();
    rawOfProcessed = processed.labels().stream().mapToInt(raw.labels()::indexOf).toArray();
  }

  public void connect(RingGroup raw, AtomicLong markerCount) {
    rawRings = raw;
    count = markerCount;
  }

  /** Takes a marker that the raw rings have had, and leaves it in the pipeline's terms. */
  public void forward(LiveMarker marker) {
    convert(marker, 1 / rawPerProcessed, processedOfRaw);
    processedRings.write(marker);
  }

  /** As {@link #mark}, in the amplifier's samples and channels. */
  public void markRaw(
      long sample, long lengthSamples, CharSequence type, CharSequence description, int channel) {
    rawRings.write(
        scratch.set(sample, type, description).lasting(lengthSamples).onChannel(channel));
    forward(scratch);
    count.incrementAndGet();
  }

  @Override
  public void mark(
      long sample, long lengthSamples, CharSequence type, CharSequence description, int channel) {
    scratch.set(sample, type, description).lasting(lengthSamples).onChannel(channel);
    processedRings.write(scratch);
    convert(scratch, rawPerProcessed, rawOfProcessed);
    rawRings.write(scratch);
    count.incrementAndGet();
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
