package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.DeviceUri;
import java.util.Locale;

/** What a Cyton puts in the aux bytes of its packets. */
enum BoardMode {
  DEFAULT("/0"),
  DIGITAL("/3"),
  MARKER("/4");

  private final String command;

  BoardMode(String command) {
    this.command = command;
  }

  static BoardMode of(DeviceUri uri) {
    return valueOf(uri.choice("mode", "default", "digital", "marker").toUpperCase(Locale.ROOT));
  }

  String command() {
    return command;
  }
}
