package dev.trough.bridge.internal.drivers.eegdev;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;

/** Marks the triggers in BioSemi's Status words, whose bits above 16 are the amplifier's state. */
public final class StatusCodes {
  private static final int CODE_BITS = 0xFFFF;
  private static final int HIGH_BYTE = 0xFF00;
  private static final int NONE = -1;

  private final MarkerText marker = MarkerText.of("Status", "");

  /** Inputs that nothing is wired to float high, as the upper eight do behind a parallel port. */
  private int idleBits = HIGH_BYTE;

  private int lastCode = NONE;

  /** Takes the word of the next frame. */
  public void mark(int status, SampleSink sink) {
    idleBits &= status;
    int code = status & CODE_BITS & ~idleBits;
    if (code != 0 && code != lastCode && lastCode != NONE) {
      sink.onMarker(marker.withNumber(code), 0);
    }
    lastCode = code;
  }

  /** The next word follows a break, so it shows no change. */
  public void restart() {
    lastCode = NONE;
  }
}
