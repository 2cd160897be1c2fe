package dev.trough.bridge;

import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.internal.drivers.lsl.LslLibrary;
import dev.trough.bridge.internal.link.SerialPorts;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What this computer has for drivers. Asking opens no port and starts no network traffic. */
public final class ThisComputer {
  /**
   * A serial port.
   *
   * @param usbId vendor and product in hex, or empty for a port that is not on USB
   * @param problems what stands in the way of using it, each with its cure
   */
  public record Port(String path, String description, String usbId, List<String> problems) {}

  private ThisComputer() {}

  /** Its clock and links, for using a device outside a run. */
  public static Host host() {
    return SystemHost.WAITING;
  }

  /** Empty also where serial ports do not work at all. */
  public static List<Port> serialPorts() {
    return SerialPorts.lack().isPresent()
        ? List.of()
        : SerialPorts.list().stream()
            .map(port -> new Port(port.path(), port.description(), port.usbId(), port.problems()))
            .toList();
  }

  /** What it is missing to run this driver, with the cure. */
  public static Optional<String> lackFor(Driver driver) {
    try {
      return (driver.isOnSerialPort() ? SerialPorts.lack() : Optional.<String>empty())
          .or(driver::lack);
    } catch (RuntimeException | LinkageError thrown) {
      return Optional.of("a check that works; its own threw " + thrown);
    }
  }

  /**
   * The liblsl that Trough uses, for other LSL code in the same process. Without one it throws a
   * {@link BadInputException} that says how to get it.
   */
  public static Path lslLibrary() {
    return LslLibrary.path();
  }
}
