package dev.trough.workstation.devices;

import dev.trough.formats.internal.PolarityCorrection;
import dev.trough.sim.Simulator;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs simulated devices for another program to connect to. */
@Command(
    name = "simulate",
    description = {
      "Emulate a device, byte for byte and at its true rate, until Ctrl-C.",
      "The first line of output is the URI to connect to. Further boxes follow on a line each, and"
          + " then the codes that a trigger box receives."
    },
    footerHeading = "%n",
    footer = {
      "Faults, with their usual amounts. Times count from the first sample.",
      "  drop:0.01      lose this share of packets; drop:256@5 loses 256 at 5 s",
      "  drop-every:11  lose every 11th packet",
      "  stray:0.01     put 1-3 foreign bytes into this share of packets",
      "  flip:0.01      flip a bit in this share of packets",
      "  split:0.5      send this share of packets in two parts",
      "  double:0.01    send this share of datagrams twice",
      "  reorder:0.01   let the next overtake this share of datagrams",
      "  burst:100      send packets in clumps, 100 ms apart",
      "  stall:1.5@5    hold packets back for 1.5 s, then send them all",
      "  trickle:4@5    send at half the pace for 4 s, then catch up",
      "  backlog:5      have 5 s of signal waiting when the host connects",
      "  silence:2@5    send nothing for 2 s, with the link open",
      "  unplug:2@5     pull the cable for 2 s",
      "  drift:100      run the device's clock 100 ppm fast",
      "  rail:1         hold channel 1 at its rail",
      "  flat:1@5-8     hold channel 1 at zero, from 5 s until 8 s",
      "  bridge:1       join channels 1 and 2",
      "  uneven         vary the length of blocks",
      "",
      "Examples:",
      "  trough simulate cyton",
      "  trough simulate freeeeg32 --play rest.edf --fault drop --fault unplug:2@10",
      "  trough simulate rda --channels 256 --rate 5000 --sync nnl",
      "  trough run --source 'sim:cyton?fault=stray&mains=50'   (all in one process)"
    })
public final class SimulateCommand extends Subcommand {
  private static final Duration CHECK_PERIOD = Duration.ofMillis(50);

  /** Hanging up discards what the host has not yet read. */
  private static final Duration LINGER = Duration.ofMillis(500);

  @Parameters(
      paramLabel = "DEVICE",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String deviceName = "";

  @Option(names = "--sync", paramLabel = "BOX", description = "Also simulate this sync box.")
  private @Nullable String syncBox;

  @Option(
      names = "--trigger-box",
      paramLabel = "BOX",
      description = "Also simulate triggerbox or xid.")
  private @Nullable String triggerBox;

  @Mixin private final SimulationOptions options = new SimulationOptions();

  @Override
  protected void run(Terminal terminal) throws InterruptedException {
    try (Simulation simulation = new Simulation()) {
      Thread cleanUp = new Thread(simulation::close, "sim-exit");
      Runtime.getRuntime().addShutdownHook(cleanUp);
      try {
        serve(simulation, terminal);
      } finally {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
      }
    }
  }

  private void serve(Simulation simulation, Terminal terminal) throws InterruptedException {
    List<Simulator> devices = start(simulation);
    devices.stream().map(Simulator::uri).distinct().forEach(terminal.out()::println);
    terminal.out().flush();
    simulation.notes().forEach(terminal::warn);
    simulation
        .playedPolarity()
        .flatMap(played -> PolarityCorrection.doubt(played, null))
        .ifPresent(doubt -> terminal.warn("the played recording: " + doubt));
    long startNanos = System.nanoTime();
    Queue<String> codes = new ConcurrentLinkedQueue<>();
    simulation
        .triggerBox()
        .ifPresent(box -> box.onCode((code, nanos) -> codes.add(line(code, nanos - startNanos))));
    while (!hasEnded(devices.getFirst(), System.nanoTime() - startNanos)) {
      Thread.sleep(CHECK_PERIOD);
      for (String line = codes.poll(); line != null; line = codes.poll()) {
        terminal.out().println(line);
      }
    }
    Thread.sleep(LINGER);
  }

  private List<Simulator> start(Simulation simulation) {
    SimulatedDevice device = SimulatedDevice.named(deviceName);
    List<Simulator> devices = new ArrayList<>();
    if (device.isAmplifier()) {
      devices.add(simulation.startAmplifier(device, options, false));
    } else {
      options.refuseFaults(device);
      devices.add(simulation.startSyncBox(device, options));
    }
    if (device.isTriggerOutput()) {
      simulation.startTriggerBox(device);
    }
    if (syncBox != null) {
      devices.add(simulation.startSyncBox(SimulatedDevice.named(syncBox), options));
    }
    if (triggerBox != null) {
      devices.add(simulation.startTriggerBox(SimulatedDevice.named(triggerBox)));
    } else if (simulation.needsTriggerBox()) {
      devices.add(simulation.startTriggerBox(SimulatedDevice.TRIGGERBOX));
    }
    return devices;
  }

  private boolean hasEnded(Simulator device, long elapsedNanos) {
    return device instanceof SimulatedAmplifier amplifier
        ? amplifier.hasEnded()
        : device instanceof SimulatedBox && seconds(elapsedNanos) >= options.signal.seconds();
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(SimulatedDevice.values()).map(SimulatedDevice::word).iterator();
    }
  }

  private static String line(int code, long elapsedNanos) {
    return String.format(Locale.ROOT, "%.6f s  code %d", seconds(elapsedNanos), code);
  }

  private static double seconds(long nanos) {
    return nanos / (double) TimeUnit.SECONDS.toNanos(1);
  }
}
