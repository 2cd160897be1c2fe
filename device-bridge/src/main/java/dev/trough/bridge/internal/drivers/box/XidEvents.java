package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.MarkerText;
import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The events of XID devices. Their millisecond stamps take out the USB adapter's delay.
 *
 * <pre>
 * pad          | k | port 2 bits, 00, pressed, key 3 bits | ms u32 |
 * StimTracker  | o | input letter | key | '1' at an onset | ms u32 | 00 |
 * </pre>
 */
final class XidEvents implements EventDecoder {
  static final int COMMON_LENGTH_FACTOR = 3;

  private static final int PAD_BYTES = 6;
  private static final int TRACKER_BYTES = 9;
  private static final int PAD_TIME_OFFSET = 2;
  private static final int TRACKER_TIME_OFFSET = 4;
  private static final int ALWAYS_ZERO_FLAGS = 0x0C;
  private static final int PORT_BITS = 0x03;
  private static final int PRESSED_FLAG = 0x10;
  private static final int KEY_SHIFT = 5;
  private static final int KEYS = 8;
  private static final int SENSOR_PORT = 2;
  private static final int SECOND_PAD_BUTTONS = 10;
  private static final char KEY_INPUT = 'K';
  private static final long NANOS_PER_MILLI = 1_000_000;

  /** An event that seems older than this means that the timer was reset, or cannot be trusted. */
  private static final long LONGEST_DELAY_NANOS = 20 * NANOS_PER_MILLI;

  /** The two clocks are allowed to part by 100 ppm. */
  private static final int DRIFT_DIVISOR = 10_000;

  private final BoxEvents events = new BoxEvents();
  private final byte[] packet = new byte[TRACKER_BYTES];
  private final UnsafeBuffer fields = new UnsafeBuffer(packet);
  private final XidIdentity device;
  private final char scannerInput;
  private int length;
  private long timerZeroNanos;
  private long lastArrivalNanos;

  XidEvents(DeviceUri uri, XidIdentity device) {
    this.device = device;
    String trigger = uri.text("trigger").orElse("T");
    if (!trigger.matches("[A-Za-z1-8]")) {
      throw uri.badSetting("trigger", "the scanner's input letter, or its key from 1 to 8");
    }
    scannerInput = trigger.charAt(0);
  }

  static boolean isStart(int value) {
    return value == 'k' || value == 'o';
  }

  @Override
  public int onByte(int received, long arrivalNanos, EventSink sink) {
    packet[length++] = (byte) received;
    while (length > 0 && !couldBeEvent()) {
      System.arraycopy(packet, 1, packet, 0, --length);
    }
    boolean isPad = packet[0] == 'k';
    if (length < (isPad ? PAD_BYTES : TRACKER_BYTES)) {
      return 0;
    }
    length = 0;
    int millis =
        fields.getInt(isPad ? PAD_TIME_OFFSET : TRACKER_TIME_OFFSET, ByteOrder.LITTLE_ENDIAN);
    long hostNanos = toHostNanos(Integer.toUnsignedLong(millis), arrivalNanos);
    boolean isOnset = isPad ? (packet[1] & PRESSED_FLAG) != 0 : packet[3] == '1';
    if (!isOnset) {
      return 0;
    }
    sink.onEvent(isPad ? padEvent() : trackerEvent(), hostNanos);
    return 1;
  }

  private boolean couldBeEvent() {
    if (packet[0] == 'k') {
      return length < 2 || (packet[1] & ALWAYS_ZERO_FLAGS) == 0;
    }
    return packet[0] == 'o'
        && (length < 2 || Character.isLetter(packet[1]))
        && (length < TRACKER_BYTES || packet[TRACKER_BYTES - 1] == 0);
  }

  /** A key means nothing without its port. Cedrus letters the ports A to D. */
  private MarkerText padEvent() {
    int port = packet[1] & PORT_BITS;
    int sentKey = Byte.toUnsignedInt(packet[1]) >> KEY_SHIFT;
    int key = sentKey == 0 ? KEYS : sentKey;
    if (device.isLumina3g()) {
      if (port < SENSOR_PORT) {
        return events.button(port * SECOND_PAD_BUTTONS + key);
      }
      if (port == SENSOR_PORT && key == scannerInput - '0') {
        return events.scannerPulse();
      }
    }
    return port == 0 ? keyEvent(device.buttonOf(key)) : events.stimulus((char) ('A' + port), key);
  }

  private MarkerText trackerEvent() {
    char input = (char) packet[1];
    int key = Byte.toUnsignedInt(packet[2]);
    if (input == scannerInput) {
      return events.scannerPulse();
    }
    return input == KEY_INPUT ? keyEvent(key == 0 ? KEYS : key) : events.stimulus(input, key);
  }

  private MarkerText keyEvent(int key) {
    return key == scannerInput - '0' ? events.scannerPulse() : events.button(key);
  }

  /** The most punctual event so far tells where the timer's zero lies on the host's clock. */
  private long toHostNanos(long millis, long arrivalNanos) {
    long impliedZeroNanos = arrivalNanos - millis * NANOS_PER_MILLI;
    timerZeroNanos += (arrivalNanos - lastArrivalNanos) / DRIFT_DIVISOR;
    lastArrivalNanos = arrivalNanos;
    long delayNanos = impliedZeroNanos - timerZeroNanos;
    if (delayNanos < 0 || delayNanos > LONGEST_DELAY_NANOS) {
      timerZeroNanos = impliedZeroNanos;
      return arrivalNanos;
    }
    // Up to a millisecond of the seeming delay is only the stamp's rounding.
    return delayNanos < NANOS_PER_MILLI
        ? arrivalNanos
        : arrivalNanos - delayNanos + NANOS_PER_MILLI / 2;
  }
}
