package dev.trough.workstation.devices;

import dev.trough.bridge.ThisComputer;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.sim.wire.PseudoTerminal;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists ports and drivers. It opens no port and starts no network traffic. */
@Command(
    name = "devices",
    description = "List the serial ports, the drivers and what each lacks here, and the plug-ins.",
    footerHeading = "%nExample:%n",
    footer = "  trough devices")
public final class DevicesCommand extends Subcommand {
  private static final String ROW = "  %-24s %s%n";

  @Mixin private PluginOptions plugins;

  @Override
  protected void run(Terminal terminal) {
    Catalogue catalogue = plugins.load(terminal);
    PrintWriter out = terminal.out();
    out.println("Serial ports");
    printPorts(out);
    out.println();
    out.println("Drivers (settings follow the URI as ?key=value?key=value)");
    catalogue.drivers().forEach(driver -> printDriver(driver, out));
    out.printf(ROW, "sim:DEVICE", "A simulated device; see 'trough simulate --help'");
    if (!PseudoTerminal.isAvailable()) {
      out.printf(ROW, "", "lacks: Linux pseudo-terminals, which simulated serial devices need");
    }
    printEntries("Rules of plug-ins, for --trigger-on", catalogue.rules(), out);
    printEntries("Stages of plug-ins, for --stage", catalogue.stages(), out);
  }

  private static void printEntries(String heading, List<Catalogue.Entry> entries, PrintWriter out) {
    if (!entries.isEmpty()) {
      out.printf("%n%s%n", heading);
      entries.forEach(
          entry ->
              out.printf(
                  ROW, Terminal.oneLine(entry.form()), Terminal.oneLine(entry.description())));
    }
  }

  private static void printPorts(PrintWriter out) {
    List<ThisComputer.Port> ports = ThisComputer.serialPorts();
    if (ports.isEmpty()) {
      out.println("  none found");
    }
    for (ThisComputer.Port port : ports) {
      String usb = port.usbId().isEmpty() ? "" : " (USB " + port.usbId() + ")";
      out.printf(ROW, port.path(), Terminal.oneLine(port.description()) + usb);
      port.problems().forEach(problem -> out.printf(ROW, "", problem));
    }
  }

  private static void printDriver(Driver driver, PrintWriter out) {
    List<String> flags = new ArrayList<>();
    if (driver.amplifier().isPresent()) {
      flags.add("--source");
    }
    if (driver.syncBox().isPresent()) {
      flags.add("--sync");
    }
    if (driver.triggerOutput().isPresent()) {
      flags.add("--trigger-out");
    }
    Optional<String> lack = ThisComputer.lackFor(driver).map(Terminal::oneLine);
    out.printf(
        ROW,
        driver.form(),
        Terminal.oneLine(driver.description()) + (lack.isEmpty() ? ": ready" : ""));
    String settings = driver.settings().isEmpty() ? "none" : String.join(", ", driver.settings());
    out.printf(ROW, "", "for " + String.join(", ", flags) + "; settings: " + settings);
    lack.ifPresent(missing -> out.printf(ROW, "", "lacks: " + missing));
  }
}
