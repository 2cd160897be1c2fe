package dev.trough.workstation.devices;

import dev.trough.bridge.device.Driver;
import dev.trough.bridge.internal.drivers.Drivers;
import dev.trough.bridge.internal.link.SerialPorts;
import dev.trough.sim.wire.PseudoTerminal;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

/** Lists ports and drivers. It opens no port and starts no network traffic. */
@Command(
    name = "devices",
    description = "List the serial ports and the drivers, and what each lacks on this computer.",
    footerHeading = "%nExample:%n",
    footer = "  trough devices")
public final class DevicesCommand extends Subcommand {
  private static final String ROW = "  %-20s %s%n";

  @Override
  protected void run(Terminal terminal) {
    PrintWriter out = terminal.out();
    out.println("Serial ports");
    printPorts(out);
    out.println();
    out.println("Drivers (settings follow the URI as ?key=value?key=value)");
    Drivers.all().forEach(driver -> printDriver(driver, out));
    out.printf(ROW, "sim:DEVICE", "A simulated device; see 'trough simulate --help'");
    if (!PseudoTerminal.isAvailable()) {
      out.printf(ROW, "", "lacks: Linux pseudo-terminals, which simulated serial devices need");
    }
  }

  private static void printPorts(PrintWriter out) {
    List<SerialPorts.Port> ports = SerialPorts.lack().isEmpty() ? SerialPorts.list() : List.of();
    if (ports.isEmpty()) {
      out.println("  none found");
    }
    for (SerialPorts.Port port : ports) {
      String usb = port.usbId().isEmpty() ? "" : " (USB " + port.usbId() + ")";
      out.printf(ROW, port.path(), Terminal.oneLine(port.description()) + usb);
      port.problems().forEach(problem -> out.printf(ROW, "", problem));
    }
  }

  private static void printDriver(Driver driver, PrintWriter out) {
    List<String> flags = new ArrayList<>();
    if (driver.amplifier() != null) {
      flags.add("--source");
    }
    if (driver.syncBox() != null) {
      flags.add("--sync");
    }
    if (driver.triggerOutput() != null) {
      flags.add("--trigger-out");
    }
    Optional<String> lack = driver.lack().get();
    out.printf(ROW, driver.form(), driver.description() + (lack.isEmpty() ? ": ready" : ""));
    out.printf(
        ROW,
        "",
        "for " + String.join(", ", flags) + "; settings: " + String.join(", ", driver.settings()));
    lack.ifPresent(missing -> out.printf(ROW, "", "lacks: " + missing));
  }
}
