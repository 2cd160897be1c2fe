package dev.trough.bridge.internal.drivers.egi;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.net.Outages;

/** AmpServer's frames to samples, gaps and markers. */
final class EgiDecoder {
  static final String BROKEN =
      "AmpServer sent a block that holds no whole frames, or is too large; connecting again";

  private static final int LOW_INPUTS = 0x00FF;
  private static final int HIGH_INPUTS = 0xFF00;
  private static final int ALL_INPUTS = 0xFFFF;

  private final float[] frame;
  private final double scale;
  private final double rateHz;
  private final MarkerText marker = MarkerText.of(MarkerText.STIMULUS, "");
  private boolean begun;
  private long lastCounter;
  private long lastNanos;
  private int idleInputs;
  private int lastCode;

  EgiDecoder(int channels, double scale, double rateHz) {
    frame = new float[channels];
    this.scale = scale;
    this.rateHz = rateHz;
  }

  /** Takes every whole frame; returns the samples handed on, or {@link Amplifier#LINK_LOST}. */
  int decode(AmpStream stream, long nowNanos, SampleSink sink) {
    int frames = 0;
    while (stream.next()) {
      long step = begun ? stream.counter() - lastCounter : 1;
      if (!begun) {
        begin(stream.inputs());
      }
      if (step != 0 && step != 1) {
        reportLoss(step - 1, nowNanos - lastNanos, sink);
      }
      // Below 1000 Hz frames are repeated, and the inputs may change among the repeats.
      mark(stream.inputs(), step == 0 ? 1 : 0, sink);
      if (step != 0) {
        stream.convert(frame, scale);
        sink.onFrame(frame);
        frames++;
        lastCounter = stream.counter();
        lastNanos = nowNanos;
      }
    }
    if (stream.isBroken()) {
      sink.onWarning(BROKEN);
      return Amplifier.LINK_LOST;
    }
    return frames;
  }

  /** The inputs are active low. Eight that all begin low are taken to rest there instead. */
  private void begin(int inputs) {
    begun = true;
    idleInputs =
        ((inputs & LOW_INPUTS) == 0 ? 0 : LOW_INPUTS)
            | ((inputs & HIGH_INPUTS) == 0 ? 0 : HIGH_INPUTS);
    lastCode = inputs ^ idleInputs;
  }

  private void mark(int inputs, long samplesAgo, SampleSink sink) {
    if (inputs == ALL_INPUTS) {
      idleInputs = ALL_INPUTS;
    }
    int code = inputs ^ idleInputs;
    if (code != 0 && code != lastCode) {
      sink.onMarker(marker.withCode('S', code), samplesAgo);
    }
    lastCode = code;
  }

  private void reportLoss(long counted, long elapsedNanos, SampleSink sink) {
    if (counted > 0 && Outages.isCredible((double) counted, elapsedNanos, rateHz)) {
      sink.onGap(counted);
    } else {
      sink.onGapOfAbout(Outages.byClock(elapsedNanos, rateHz, 1));
    }
  }
}
