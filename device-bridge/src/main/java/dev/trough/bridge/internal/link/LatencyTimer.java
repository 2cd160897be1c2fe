package dev.trough.bridge.internal.link;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** FTDI adapters hold bytes back for 16 ms by default, which makes samples arrive in clumps. */
final class LatencyTimer {
  private static final Path LINUX_ADAPTERS = Path.of("/sys/bus/usb-serial/devices");

  private LatencyTimer() {}

  static Optional<String> warning(String portPath) {
    return Platform.isLinux() ? warning(portPath, LINUX_ADAPTERS) : Optional.empty();
  }

  static Optional<String> warning(String portPath, Path adapters) {
    Path setting = adapters.resolve(new File(portPath).getName()).resolve("latency_timer");
    try {
      int millis = Integer.parseInt(Files.readString(setting).strip());
      return millis <= 1
          ? Optional.empty()
          : Optional.of(
              "%s: the FTDI latency timer is %s ms, so data comes late and in clumps; run: echo 1 | sudo tee %s"
                  .formatted(portPath, millis, setting));
    } catch (IOException | NumberFormatException noSuchTimer) {
      return Optional.empty();
    }
  }
}
