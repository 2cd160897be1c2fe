package dev.trough.bridge.internal.drivers.rda;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.Outages;
import org.agrona.DirectBuffer;

/** The messages of a running acquisition to frames, gaps and markers. */
final class RdaDecoder {
  static final String TOO_LARGE =
      "an RDA message of more than "
          + RdaMessage.MAX_MEBIBYTES
          + " MiB was refused; have the server send shorter blocks";
  static final String STOPPED = "the RDA server stopped acquiring; start it again to go on";
  static final String CHANGED =
      "the RDA server started again with other settings; restore its workspace to go on";

  private final RdaSetup setup;
  private final double[] resolutions;
  private final float[] frame;
  private final RdaMarkers markers;
  private boolean interrupted;
  private boolean uneven;
  private int lastBlock;
  private long lastArrivalNanos;
  private long blocksSeen;
  private long pointsSeen;

  RdaDecoder(RdaSetup setup) {
    this.setup = setup;
    resolutions = setup.resolutions();
    frame = new float[resolutions.length];
    markers = new RdaMarkers(frame.length);
  }

  /** Takes every whole message; returns the frames handed on, or {@link Amplifier#LINK_LOST}. */
  int decode(RdaFramer messages, long arrivalNanos, SampleSink sink) {
    int frames = 0;
    while (messages.hasMessage()) {
      int type = messages.type();
      if (RdaMessage.isData(type)) {
        if (!indexData(messages)) {
          messages.reject();
          continue;
        }
        frames += deliverData(messages, arrivalNanos, sink);
      } else if (type == RdaMessage.STOP) {
        interrupted = true;
        sink.onWarning(STOPPED);
      } else if (type == RdaMessage.START) {
        if (!messages.hasBody(setup.body())) {
          sink.onWarning(CHANGED);
          return Amplifier.LINK_LOST;
        }
        interrupted = true;
      }
      messages.next();
    }
    reportDamage(messages, sink);
    return frames;
  }

  private static void reportDamage(RdaFramer messages, SampleSink sink) {
    int discarded = messages.takeDiscardedBytes();
    if (discarded > 0) {
      sink.onDiscardedBytes(discarded);
    }
    if (messages.takeRefusedSize() > 0) {
      sink.onWarning(TOO_LARGE);
    }
  }

  /** Whether the samples and markers that a data message announces fit in it. */
  private boolean indexData(RdaFramer message) {
    if (message.size() < RdaMessage.SAMPLES_OFFSET) {
      return false;
    }
    int points = message.intAt(RdaMessage.POINTS_OFFSET);
    int markerCount = message.intAt(RdaMessage.MARKERS_OFFSET);
    long markersOffset = RdaMessage.SAMPLES_OFFSET + (long) points * frameBytes(message);
    if (points < 0 || markerCount < 0 || markersOffset > message.size()) {
      return false;
    }
    int at = message.offset();
    return markers.index(
        message.bytes(), at + (int) markersOffset, at + message.size(), markerCount, points);
  }

  private int deliverData(RdaFramer message, long arrivalNanos, SampleSink sink) {
    int points = message.intAt(RdaMessage.POINTS_OFFSET);
    reportLoss(message.intAt(RdaMessage.BLOCK_OFFSET), points, arrivalNanos, sink);
    DirectBuffer bytes = message.bytes();
    boolean sixteenBit = message.type() == RdaMessage.DATA_16;
    int frameBytes = frameBytes(message);
    int samples = message.offset() + RdaMessage.SAMPLES_OFFSET;
    markers.deliver(bytes, 0, sink); // A block without points can still carry markers.
    for (int point = 0; point < points; point++) {
      if (sixteenBit) {
        convertShorts(bytes, samples + point * frameBytes);
      } else {
        convertFloats(bytes, samples + point * frameBytes);
      }
      markers.deliver(bytes, point, sink);
      sink.onFrame(frame);
    }
    return points;
  }

  /** Missing blocks are taken to be of the mean length; across a restart only the clock knows. */
  private void reportLoss(int block, int points, long arrivalNanos, SampleSink sink) {
    uneven |= blocksSeen > 0 && pointsSeen != blocksSeen * points;
    int step = block - lastBlock;
    if (blocksSeen > 0 && (interrupted || step < 0 || step > 1)) {
      long elapsedNanos = arrivalNanos - lastArrivalNanos;
      double byNumber = (step - 1.0) * pointsSeen / blocksSeen;
      boolean counted =
          !interrupted && step > 1 && Outages.isCredible(byNumber, elapsedNanos, setup.rateHz());
      long lost =
          counted
              ? Math.max(1, Math.round(byNumber))
              : Outages.byClock(elapsedNanos, setup.rateHz(), points);
      if (counted && !uneven) {
        sink.onGap(lost);
      } else {
        sink.onGapOfAbout(lost);
      }
    }
    interrupted = false;
    lastBlock = block;
    lastArrivalNanos = arrivalNanos;
    blocksSeen++;
    pointsSeen += points;
  }

  private int frameBytes(RdaFramer message) {
    return frame.length * (message.type() == RdaMessage.DATA_16 ? Short.BYTES : Float.BYTES);
  }

  private void convertShorts(DirectBuffer bytes, int at) {
    for (int channel = 0; channel < frame.length; channel++) {
      short value = bytes.getShort(at + channel * Short.BYTES, RdaMessage.ORDER);
      frame[channel] = (float) (value * resolutions[channel]);
    }
  }

  private void convertFloats(DirectBuffer bytes, int at) {
    for (int channel = 0; channel < frame.length; channel++) {
      float value = bytes.getFloat(at + channel * Float.BYTES, RdaMessage.ORDER);
      frame[channel] = (float) (value * resolutions[channel]);
    }
  }
}
