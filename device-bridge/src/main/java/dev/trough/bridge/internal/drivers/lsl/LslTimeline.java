package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.SampleSink;
import org.agrona.DirectBuffer;

/** Puts stamped samples and stamped markers on one timeline. */
final class LslTimeline {
  /** A marker this far from the signal's time is on some other clock, and is taken as it comes. */
  private static final double FOREIGN_SECONDS = 120;

  private final double rateHz;
  private final float[] gains;
  private final float[] frame;
  private final StampGaps gaps;
  private long samples;

  LslTimeline(StreamDescription stream, double shortestJitteredGapSeconds) {
    rateHz = stream.info().rateHz();
    gains = new float[stream.gains().size()];
    for (int channel = 0; channel < gains.length; channel++) {
      gains[channel] = stream.gains().get(channel).floatValue();
    }
    frame = new float[gains.length];
    gaps = new StampGaps(rateHz, shortestJitteredGapSeconds);
  }

  /** Comes first for each sample, with the stamp as its sender made it. */
  void advance(double senderSeconds, SampleSink sink) {
    long lost = gaps.lostBefore(senderSeconds);
    if (lost > 0) {
      samples += lost;
      sink.onGapOfAbout(lost);
    }
  }

  /** How many samples before the next one a marker lies; negative while it is yet to come. */
  long samplesAgo(double markerSeconds, double sampleSeconds) {
    double agoSeconds = sampleSeconds - markerSeconds;
    return Math.abs(agoSeconds) > FOREIGN_SECONDS
        ? 0
        : Math.min(samples, Math.round(agoSeconds * rateHz));
  }

  void deliver(DirectBuffer values, SampleSink sink) {
    for (int channel = 0; channel < frame.length; channel++) {
      frame[channel] = gains[channel] * values.getFloat(channel * Float.BYTES);
    }
    samples++;
    sink.onFrame(frame);
  }
}
