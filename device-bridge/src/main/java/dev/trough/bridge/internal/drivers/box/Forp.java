package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import java.util.Optional;

/** Current Designs' fORP on its serial output, where each byte is the state of all lines. */
public final class Forp implements EventDecoder {
  public static final Driver DRIVER =
      Driver.of("forp:PORT", "Current Designs fORP", "trigger", "key", "baud")
          .onSerialPort()
          .asSyncBox(
              (uri, host) ->
                  new SerialSyncBox(new SerialLink(uri, host, Forp.BAUD), () -> new Forp(uri)));

  private static final int BAUD = 19_200;
  private static final int USUAL_TRIGGER_MASK = 0x10;
  private static final int ALL_LINES = 0x1F;
  private static final int BUTTONS = 4;
  private static final int NO_KEY = -1;

  /** The letters of the buttons, by colour, in the order of their bits. */
  private static final String COLOURS = "bygr";

  private static final String NOT_STATES =
      "the fORP sends characters or noise, which give no events; for an ASCII mode add ?key=5 or"
          + " ?key=t, the scanner's character, or else check its baud rate";
  private static final String NOT_KEYS =
      "the fORP sends bytes that are none of its keys, which give no events; check ?key= and its"
          + " baud rate, or leave ?key= out in a bitwise mode";

  private final BoxEvents events = new BoxEvents();
  private final int triggerMask;
  private final int triggerKey;
  private int lines;
  private boolean isAfterText;

  Forp(DeviceUri uri) {
    triggerMask = uri.integer("trigger", USUAL_TRIGGER_MASK, 1, 0xFF);
    Optional<String> key = uri.text("key");
    if (key.isPresent() && !key.get().matches("\\p{Graph}")) {
      throw uri.badSetting("key", "the one character that the scanner's trigger sends");
    }
    triggerKey = key.map(text -> (int) text.charAt(0)).orElse(NO_KEY);
  }

  @Override
  public int onByte(int received, long arrivalNanos, EventSink sink) {
    if (triggerKey != NO_KEY) {
      return onKey(received, arrivalNanos, sink);
    }
    if ((received & ~(ALL_LINES | triggerMask)) != 0) {
      isAfterText = true;
      sink.onWarning(NOT_STATES);
      return 0;
    }
    if (isAfterText && isLineEnd(received)) {
      return 0;
    }
    isAfterText = false;
    int risen = received & ~lines;
    lines = received;
    int count = 0;
    if ((risen & triggerMask) != 0) {
      sink.onEvent(events.scannerPulse(), arrivalNanos);
      count++;
    }
    for (int button = 0; button < BUTTONS; button++) {
      if ((risen & ~triggerMask & (1 << button)) != 0) {
        sink.onEvent(events.button(button + 1), arrivalNanos);
        count++;
      }
    }
    return count;
  }

  /** In the ASCII modes each press is one character. */
  private int onKey(int key, long arrivalNanos, EventSink sink) {
    int button = key >= '1' && key <= '9' ? key - '0' : COLOURS.indexOf(key) + 1;
    if (key != triggerKey && button == 0) {
      if (!isLineEnd(key)) {
        sink.onWarning(NOT_KEYS);
      }
      return 0;
    }
    sink.onEvent(key == triggerKey ? events.scannerPulse() : events.button(button), arrivalNanos);
    return 1;
  }

  private static boolean isLineEnd(int received) {
    return received == '\r' || received == '\n';
  }
}
