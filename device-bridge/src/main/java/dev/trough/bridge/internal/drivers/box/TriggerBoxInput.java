package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.EventSink;
import java.util.concurrent.TimeUnit;

/** The TriggerBox's eight inputs, whose state comes as raw bytes. */
final class TriggerBoxInput implements EventDecoder {
  /** A box that polls repeats a held code every 10 ms; after this long it is a new event. */
  private static final long REPEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

  private static final int ALL_LINES = 0xFF;
  private static final int USUAL_SCANNER_CODE = 128;

  private final BoxEvents events = new BoxEvents();
  private final int idleState;
  private final int scannerCode;
  private int lastCode;
  private long lastNanos;

  TriggerBoxInput(DeviceUri uri) {
    idleState = uri.integer("idle", 0, 0, ALL_LINES);
    scannerCode = uri.integer("trigger", USUAL_SCANNER_CODE, 0, ALL_LINES);
  }

  @Override
  public int onByte(int received, long arrivalNanos, EventSink sink) {
    int code = received ^ idleState;
    boolean isRepeat = code == lastCode && arrivalNanos - lastNanos < REPEAT_NANOS;
    lastCode = code;
    lastNanos = arrivalNanos;
    if (code == 0 || isRepeat) {
      return 0;
    }
    sink.onEvent(
        code == scannerCode ? events.scannerPulse() : events.stimulus('S', code), arrivalNanos);
    return 1;
  }
}
