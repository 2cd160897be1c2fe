package dev.trough.workstation.devices;

import dev.trough.bridge.file.Recordings;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.RecordingSource;
import dev.trough.sim.signal.ResampledSource;
import dev.trough.sim.signal.ScriptedSource;
import dev.trough.sim.signal.SignalSource;
import dev.trough.sim.signal.SyntheticSource;
import dev.trough.workstation.epilepsy.EpilepsySimulation;
import dev.trough.workstation.files.InputRateOptions;
import dev.trough.workstation.mr.ScannerSimulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a simulated amplifier plays. */
final class SignalOptions {
  private static final int MOST_CHANNELS = 4096;
  private static final double LOWEST_RATE_HZ = 10;
  private static final double HIGHEST_RATE_HZ = 200_000;
  private static final double MAINS_MICROVOLTS = 50;
  private static final double MOST_MICROVOLTS = 1e6;
  private static final double MOST_BLINKS_PER_MINUTE = 200;
  private static final double SHORTEST_SECONDS = 0.001;

  @Option(names = "--play", paramLabel = "FILE", description = "Play a recording, over and over.")
  private @Nullable Path play;

  @Option(names = "--once", description = "End with the recording.")
  private boolean once;

  @Option(names = "--seconds", paramLabel = "N", description = "End after so much signal.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--channels",
      paramLabel = "N",
      description = "Channels, except for a serial board.")
  private @Nullable Integer channels;

  @Option(names = "--rate", paramLabel = "HZ", description = "Sample rate, except for a Cyton.")
  private @Nullable Double rateHz;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of signal and faults (default 1).")
  private long seed = 1;

  @Option(names = "--mains", paramLabel = "HZ", description = "Add 50 µV of mains hum.")
  private double mainsHz;

  @Option(names = "--offset", paramLabel = "UV", description = "Add an electrode offset.")
  private double offsetMicrovolts;

  @Option(names = "--drift", paramLabel = "UV_PER_S", description = "Let the offset drift.")
  private double driftMicrovoltsPerSecond;

  @Option(names = "--blinks", paramLabel = "PER_MIN", description = "Add eye blinks.")
  private double blinksPerMinute;

  @Option(names = "--markers", paramLabel = "SECONDS", description = "Send a marker this often.")
  private double markerSeconds = Double.POSITIVE_INFINITY;

  @Mixin private final InputRateOptions fileOptions = new InputRateOptions();
  @Mixin private final EpilepsySimulation epilepsy = new EpilepsySimulation();
  @Mixin private final ScannerSimulation scanner = new ScannerSimulation();

  /**
   * A signal, ready to play.
   *
   * @param recording what it reads, to be closed after it
   * @param hasVolumes whether it holds a scanner's volume triggers
   */
  record Signal(
      SignalSource source, @Nullable Recording recording, boolean hasVolumes, List<String> notes) {}

  long seed() {
    return seed;
  }

  double seconds() {
    return seconds;
  }

  Signal open(SimulatedDevice device) {
    check(device);
    if (play == null) {
      int count = Objects.requireNonNullElse(channels, device.usualChannels);
      double rate = rateHz(device, device.usualRateHz);
      return finish(new SyntheticSource(count, rate, seed, this::addArtefacts), null, List.of());
    }
    Recording recording = Recordings.open(play, fileOptions.readOptions());
    try {
      SignalInfo stored = recording.info();
      int usualCount = device.isBoard() ? device.usualChannels : stored.channelCount();
      int count = Objects.requireNonNullElse(channels, usualCount);
      double rate = rateHz(device, device.isBoard() ? device.usualRateHz : stored.rateHz());
      SignalSource source = ResampledSource.to(rate, new RecordingSource(recording, count, !once));
      return finish(source, recording, notes(recording, source.info()));
    } catch (BadInputException failure) {
      recording.close();
      throw new BadInputException(play + ": " + failure.getMessage(), failure);
    }
  }

  private Signal finish(SignalSource plain, @Nullable Recording recording, List<String> notes) {
    SignalSource scanned = scanner.applyTo(epilepsy.applyTo(plain, seed), seed);
    boolean isScanning = scanner.preferredRateHz().isPresent();
    boolean hasVolumes =
        isScanning
            || (recording != null
                && recording.markers().stream()
                    .anyMatch(marker -> marker.description().equals(MarkerListener.VOLUME)));
    return new Signal(
        new ScriptedSource(scanned, markerSeconds, seconds), recording, hasVolumes, notes);
  }

  private double rateHz(SimulatedDevice device, double otherwiseHz) {
    if (rateHz != null) {
      return rateHz;
    }
    return device.isBoard() || play != null
        ? otherwiseHz
        : scanner.preferredRateHz().orElse(otherwiseHz);
  }

  private SyntheticEeg addArtefacts(SyntheticEeg eeg) {
    return eeg.withMains(mainsHz, mainsHz > 0 ? MAINS_MICROVOLTS : 0)
        .withOffset(offsetMicrovolts, driftMicrovoltsPerSecond)
        .withBlinks(blinksPerMinute);
  }

  private List<String> notes(Recording recording, SignalInfo played) {
    SignalInfo stored = recording.info();
    List<String> notes = new ArrayList<>(recording.warnings());
    if (stored.rateHz() != played.rateHz()) {
      notes.add(
          "resampled from %s to %s Hz"
              .formatted(Ranges.plain(stored.rateHz()), Ranges.plain(played.rateHz())));
    }
    if (stored.channelCount() > played.channelCount()) {
      notes.add("only the first " + played.channelCount() + " channels are played");
    } else if (stored.channelCount() < played.channelCount()) {
      notes.add("the channels after the first " + stored.channelCount() + " are flat");
    }
    return notes.stream().map(note -> play + ": " + note).toList();
  }

  private void check(SimulatedDevice device) {
    if (channels != null) {
      Ranges.within("--channels", channels, 1, MOST_CHANNELS);
      device.requireChannels(channels);
    }
    if (rateHz != null) {
      Ranges.within("--rate", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ);
      device.requireRate(rateHz);
    }
    Ranges.atLeast("--seconds", seconds, SHORTEST_SECONDS);
    Ranges.atLeast("--markers", markerSeconds, SHORTEST_SECONDS);
    Ranges.within("--mains", mainsHz, 0, HIGHEST_RATE_HZ);
    Ranges.within("--offset", offsetMicrovolts, -MOST_MICROVOLTS, MOST_MICROVOLTS);
    Ranges.within("--drift", driftMicrovoltsPerSecond, -MOST_MICROVOLTS, MOST_MICROVOLTS);
    Ranges.within("--blinks", blinksPerMinute, 0, MOST_BLINKS_PER_MINUTE);
    boolean hasArtefacts =
        mainsHz != 0
            || offsetMicrovolts != 0
            || driftMicrovoltsPerSecond != 0
            || blinksPerMinute != 0;
    if (play == null && fileOptions.readOptions().polarity() != null) {
      throw new BadInputException(
          "a simulator's polarity is that of the file it plays; add play, or leave it out");
    }
    if (play != null && hasArtefacts) {
      throw new BadInputException(
          "mains, offset, drift and blinks belong to the synthetic signal; leave them or play out");
    }
  }
}
