package dev.trough.workstation.latency;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.drivers.Drivers;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunCommand;
import dev.trough.workstation.run.RunSummary;
import dev.trough.workstation.run.ScratchRecording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An ordinary recording run with a trigger rule, timed from one simulated wire to the other. */
public final class WireTest {
  public static final String WHOLE = "wire to wire";

  /** Packets at the start that are answered but not counted, while the stopwatch itself warms. */
  public static final int LEAD_IN_PACKETS = 500;

  private WireTest() {}

  /** Adds {@code packets} times to the report. The wires need room for the lead-in as well. */
  public static RunSummary run(
      SimulatedWires wires,
      int packets,
      List<String> runArguments,
      LatencyReport report,
      Terminal terminal)
      throws IOException, InterruptedException {
    Responder responder =
        new Responder(
            Drivers.triggerOutput(DeviceUri.parse(wires.triggerUri()), SystemHost.WAITING),
            LEAD_IN_PACKETS + packets);

    List<String> arguments = new ArrayList<>(runArguments);
    arguments.addAll(List.of("--source", wires.amplifierUri(), "--line", "off"));
    arguments.addAll(List.of("--trigger-on", "trough:Ch1", "--dry-run"));
    try (ScratchRecording scratch = new ScratchRecording()) {
      arguments.addAll(scratch.options());
      RunSummary summary =
          RunCommand.parse(arguments.toArray(String[]::new))
              .with(responder)
              .silently()
              .execute(terminal);
      responder.addTo(report, wires, LEAD_IN_PACKETS);
      return summary;
    }
  }
}
