package dev.trough.workstation.epilepsy;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.output.RecordingLock;
import dev.trough.sim.epilepsy.ConeSource;
import dev.trough.sim.epilepsy.SpikingSource;
import dev.trough.sim.signal.SignalSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The simulator's options for spikes and cones. */
public final class EpilepsySimulation {
  @Option(
      names = "--spikes",
      paramLabel = "PER_MINUTE",
      description = "Plant this many spikes a minute, each with a marker on its peak.")
  private @Nullable Double spikesPerMinute;

  @Option(
      names = "--spike-channel",
      paramLabel = "LABEL",
      description = "Where the spikes are largest. Default: the first channel.")
  private @Nullable String focus;

  @Option(
      names = "--spike-size",
      paramLabel = "UV",
      defaultValue = "-400",
      description = "The spikes' signed peak. Default: ${DEFAULT-VALUE}.")
  private double spikeMicrovolts;

  @Option(
      names = "--spike-width",
      paramLabel = "MS",
      defaultValue = "30",
      description = "The spikes' width at half height. Default: ${DEFAULT-VALUE}.")
  private double spikeMillis;

  @Option(
      names = "--cone",
      paramLabel = "LABEL",
      description = "Plant a phase cone with its apex on this channel.")
  private @Nullable String apex;

  @Option(
      names = "--cone-frequency",
      paramLabel = "HZ",
      defaultValue = "40",
      description = "The cone's frequency. Default: ${DEFAULT-VALUE}.")
  private double coneHz;

  @Option(
      names = "--cone-velocity",
      paramLabel = "M_PER_S",
      defaultValue = "5",
      description = "The cone's velocity; below 0 its apex lags. Default: ${DEFAULT-VALUE}.")
  private double coneMetresPerSecond;

  @Option(
      names = "--cone-positions",
      paramLabel = "FILE.tsv",
      description = "Write the simulated net's positions here, for --positions.")
  private @Nullable Path positionsFile;

  /** The source itself, unless the options ask for something to be added. */
  public SignalSource applyTo(SignalSource source, long seed) {
    SignalSource signal = apex == null ? source : withCone(source, apex);
    if (spikesPerMinute == null) {
      return signal;
    }
    return new SpikingSource(
        signal,
        focus == null ? 0 : source.info().indexOf(focus),
        Ranges.within("--spikes", spikesPerMinute, 0.1, 60),
        Ranges.within("--spike-size", spikeMicrovolts, -1e5, 1e5),
        Ranges.within("--spike-width", spikeMillis, 2, 150),
        seed);
  }

  private SignalSource withCone(SignalSource source, String apexLabel) {
    SignalInfo info = source.info();
    Ranges.within("--cone-frequency", coneHz, 1, info.rateHz() / 2);
    Ranges.positive("the size of --cone-velocity", Math.abs(coneMetresPerSecond));
    ConeSource cone = new ConeSource(source, info.indexOf(apexLabel), coneHz, coneMetresPerSecond);
    if (positionsFile != null) {
      write(positionsFile, cone.net().table(info.labels(), 1).getBytes(StandardCharsets.UTF_8));
    }
    return cone;
  }

  /** The same simulation may be started again; anything else in the file is kept. */
  private static void write(Path file, byte[] table) {
    try {
      RecordingLock.refuseIfClaimed(file);
      if (!Files.exists(file)) {
        Files.write(file, table, StandardOpenOption.CREATE_NEW);
      } else if (!Arrays.equals(Files.readAllBytes(file), table)) {
        throw new BadInputException(file + " already exists; choose another name");
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
