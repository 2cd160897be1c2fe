package dev.trough.bridge.internal.link;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Platform;
import java.io.File;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The serial ports of this computer, found without opening any. */
public final class SerialPorts {
  private static boolean loaded;

  private SerialPorts() {}

  /** As {@code ThisComputer} describes it. */
  public record Port(String path, String description, String usbId, List<String> problems) {}

  public static List<Port> list() {
    loadLibrary();
    return Arrays.stream(SerialPort.getCommPorts())
        .map(SerialPorts::describe)
        .sorted(Comparator.comparing(Port::path))
        .toList();
  }

  /** Why serial ports cannot be used at all, if so. */
  public static Optional<String> lack() {
    try {
      loadLibrary();
      return Optional.empty();
    } catch (LinkageError failure) {
      return Optional.of(
          "jSerialComm cannot load its native part; point java.io.tmpdir to a folder that"
              + " allows running code");
    }
  }

  /**
   * Comes before any use of jSerialComm, whose native part has the process ignore SIGHUP. A run
   * would then outlive its terminal and go on firing.
   */
  static synchronized void loadLibrary() {
    if (!loaded) {
      if (Platform.isWindows()) {
        SerialPort.getVersion();
      } else {
        Posix.keepingHangUp(SerialPort::getVersion);
      }
      loaded = true;
    }
  }

  static Optional<String> accessProblem(String path) {
    File device = new File(path);
    if (Platform.isWindows() || !device.exists() || (device.canRead() && device.canWrite())) {
      return Optional.empty();
    }
    return Optional.of("you lack access: join the port's group (often dialout) and log in again");
  }

  private static Port describe(SerialPort port) {
    String path = Platform.isWindows() ? port.getSystemPortName() : port.getSystemPortPath();
    String usbId =
        port.getVendorID() <= 0
            ? ""
            : String.format(Locale.ROOT, "%04x:%04x", port.getVendorID(), port.getProductID());
    List<String> problems =
        Stream.of(accessProblem(path), LatencyTimer.warning(path))
            .flatMap(Optional::stream)
            .toList();
    return new Port(path, port.getPortDescription(), usbId, problems);
  }
}
