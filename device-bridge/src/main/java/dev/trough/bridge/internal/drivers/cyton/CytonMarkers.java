package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;

/** Reads markers from a Cyton's aux bytes, and keeps them until their frame is complete. */
final class CytonMarkers {
  private static final int AUX = Cyton.FORMAT.auxOffset();
  private static final int FOOTER_OFFSET = 32;
  private static final byte RAW_AUX_FOOTER = (byte) 0xC1;
  private static final int MARKER_OFFSET = AUX + 1;

  /** D11, D12, D13, D17 and D18, which become bits 0 to 4 of the code. */
  private static final int[] PIN_OFFSETS = {AUX, AUX + 1, AUX + 2, AUX + 3, AUX + 5};

  private static final int MOST_WAITING = 16;

  private final BoardMode mode;
  private final MarkerText marker = MarkerText.of(MarkerText.STIMULUS, "");
  private final int[] waitingCodes = new int[MOST_WAITING];
  private int waiting;

  /** All high at first, so that a pin that idles high is no event. */
  private int lastPins = -1;

  CytonMarkers(BoardMode mode) {
    this.mode = mode;
  }

  void read(byte[] bytes, int packet) {
    if (bytes[packet + FOOTER_OFFSET] != RAW_AUX_FOOTER) {
      return;
    }
    int code =
        mode == BoardMode.DIGITAL
            ? risenPins(bytes, packet)
            : Byte.toUnsignedInt(bytes[packet + MARKER_OFFSET]);
    if (code != 0 && waiting < waitingCodes.length) {
      waitingCodes[waiting++] = code;
    }
  }

  void drainTo(SampleSink sink) {
    for (int index = 0; index < waiting; index++) {
      sink.onMarker(marker.withCode('S', waitingCodes[index]), 0);
    }
    waiting = 0;
  }

  private int risenPins(byte[] bytes, int packet) {
    int pins = 0;
    for (int pin = 0; pin < PIN_OFFSETS.length; pin++) {
      pins |= (bytes[packet + PIN_OFFSETS[pin]] & 1) << pin;
    }
    int risen = pins & ~lastPins;
    lastPins = pins;
    return risen;
  }
}
