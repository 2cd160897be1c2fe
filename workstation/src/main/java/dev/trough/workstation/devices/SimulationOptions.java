package dev.trough.workstation.devices;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.Cable;
import dev.trough.sim.amplifier.CytonFirmware;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.amplifier.LoopBackCable;
import dev.trough.sim.amplifier.TmsArtefact;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.fault.Fault;
import dev.trough.sim.fault.Faults;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags of {@code trough simulate}, which are also the settings of a {@code sim:} URI. */
final class SimulationOptions {

  private static final double USUAL_PULSE_SECONDS = 2;
  private static final double SHORTEST_PULSE_SECONDS = 0.001;
  private static final double LONGEST_PULSE_SECONDS = 86_400;
  private static final int HIGHEST_PORT = 65_535;
  private static final double LONGEST_DELAY_MILLIS = 1000;
  private static final double MOST_KILOHMS = 1e6;
  private static final double MOST_TMS_MICROVOLTS = 1e6;
  private static final double SHORTEST_DECAY_MILLIS = 0.01;
  private static final String MARKER_INPUT = "marker";

  @Mixin final SignalOptions signal = new SignalOptions();

  @Option(
      names = "--fault",
      paramLabel = "KIND[:AMOUNT][@SECONDS]",
      split = ",",
      hideParamSyntax = true,
      description = "Inject a fault; may be repeated. The kinds are listed below.")
  private List<String> faults = new ArrayList<>();

  @Option(
      names = "--block",
      paramLabel = "N",
      description = "Samples per block on a network (default 20 ms; 1 ms for neurone).")
  private @Nullable Integer blockSamples;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The network port (default: a free one).")
  private int port;

  @Option(
      names = "--pulse-every",
      paramLabel = "SECONDS",
      description = "A sync box's period while no scanner drives it (default 2; 0 for no pulses).")
  private double pulseSeconds = USUAL_PULSE_SECONDS;

  @Option(
      names = "--loopback",
      paramLabel = "marker|CHANNEL",
      description = "Cable the trigger box to the amplifier's marker input, or to a channel.")
  private @Nullable String loopBack;

  @Option(
      names = "--loopback-delay",
      paramLabel = "MS",
      description = "The delay of that cable, and of the TMS.")
  private double loopBackMillis;

  @Option(
      names = "--tms",
      paramLabel = "UV",
      description = "Add a TMS artefact of this size at each pulse that the trigger box receives.")
  private double tmsMicrovolts;

  @Option(names = "--tms-decay", paramLabel = "MS", description = "Its time constant (default 2).")
  private double tmsDecayMillis = TmsArtefact.USUAL_DECAY_MILLIS;

  @Option(
      names = "--kilohms",
      paramLabel = "KOHM",
      split = ",",
      description = "A Cyton's electrode impedances, in order and over again (default 10).")
  private List<Double> kilohms = List.of();

  /** Takes the simulator's settings out of {@code uri}, and returns those left for the driver. */
  Map<String, String> takeFrom(DeviceUri uri, Collection<String> keptForDriver) {
    CommandLine parser = new CommandLine(CommandSpec.forAnnotatedObject(this));
    Map<String, String> others = new LinkedHashMap<>();
    List<String> flags = new ArrayList<>();
    for (Map.Entry<String, String> setting : uri.settings().entrySet()) {
      if (keptForDriver.contains(setting.getKey())
          || parser.getCommandSpec().findOption("--" + setting.getKey()) == null) {
        others.put(setting.getKey(), setting.getValue());
      } else {
        flags.add("--" + setting.getKey() + "=" + setting.getValue());
      }
    }
    try {
      parser.setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags.toArray(String[]::new));
    } catch (ParameterException failure) {
      throw uri.problem(failure.getMessage() + "; see 'trough simulate --help'");
    }
    return others;
  }

  Faults faults() {
    return new Faults(faults.stream().map(Fault::parse).toList(), signal.seed());
  }

  Firmware firmware(SimulatedDevice device, SimulatedDevice.Build build) {
    kilohms.forEach(each -> Ranges.within("--kilohms", each, 0, MOST_KILOHMS));
    if (!kilohms.isEmpty() && !device.word().startsWith("cyton")) {
      throw new BadInputException("only a Cyton's impedances are simulated; leave kilohms out");
    }
    Firmware firmware = device.firmware(build);
    if (!kilohms.isEmpty() && firmware instanceof CytonFirmware cyton) {
      cyton.setKilohms(kilohms);
    }
    return firmware;
  }

  void refuseFaults(SimulatedDevice device) {
    if (!faults.isEmpty()) {
      throw new BadInputException(
          "the simulated " + device.word() + " takes no faults; give them to another amplifier");
    }
  }

  int blockSamples(SimulatedDevice device, double rateHz) {
    if (blockSamples == null) {
      return device.usualBlockSamples(rateHz);
    }
    Ranges.atLeast("--block", blockSamples, 1);
    return blockSamples;
  }

  int port() {
    Ranges.within("--port", port, 0, HIGHEST_PORT);
    return port;
  }

  Optional<Duration> pulsePeriod() {
    if (pulseSeconds == 0) {
      return Optional.empty();
    }
    Ranges.within("--pulse-every", pulseSeconds, SHORTEST_PULSE_SECONDS, LONGEST_PULSE_SECONDS);
    return Optional.of(Duration.ofNanos(Math.round(pulseSeconds * TimeUnit.SECONDS.toNanos(1))));
  }

  /** The ways from the trigger box back to the amplifier. */
  List<Cable> cables(SignalInfo info) {
    Ranges.within("--loopback-delay", loopBackMillis, 0, LONGEST_DELAY_MILLIS);
    Ranges.within("--tms", tmsMicrovolts, -MOST_TMS_MICROVOLTS, MOST_TMS_MICROVOLTS);
    Ranges.within("--tms-decay", tmsDecayMillis, SHORTEST_DECAY_MILLIS, LONGEST_DELAY_MILLIS);
    Duration delay =
        Duration.ofNanos(Math.round(loopBackMillis * TimeUnit.MILLISECONDS.toNanos(1)));
    List<Cable> cables = new ArrayList<>();
    if (loopBack != null) {
      cables.add(new LoopBackCable(channel(loopBack, info), delay));
    }
    if (tmsMicrovolts != 0) {
      cables.add(new TmsArtefact(info, tmsMicrovolts, tmsDecayMillis, delay));
    }
    return cables;
  }

  /** It may go by its label, or as {@code Ch3} or {@code 3}. */
  private static int channel(String loopBack, SignalInfo info) {
    if (loopBack.equalsIgnoreCase(MARKER_INPUT)) {
      return LoopBackCable.MARKER_INPUT;
    }
    String number = loopBack.replaceFirst("^(?i)ch", "");
    int channel =
        number.matches("\\d{1,4}") ? Integer.parseInt(number) - 1 : info.indexOf(loopBack);
    Ranges.within("--loopback", channel + 1, 1, info.channelCount());
    return channel;
  }
}
