package dev.trough.workstation.mr;

import dev.trough.core.internal.Ranges;
import dev.trough.fixtures.mr.Scan;
import dev.trough.sim.mr.ScannerSource;
import dev.trough.sim.signal.SignalSource;
import java.util.List;
import java.util.OptionalDouble;
import picocli.CommandLine.Option;

/** The simulator's options for an MR scanner. */
public final class ScannerSimulation {
  private static final double RATE_HZ = 5000;
  private static final double SHORTEST_TR_SECONDS = 0.3;
  private static final double LONGEST_TR_SECONDS = 10;
  private static final double SHORTEST_SLICE_SECONDS = 0.02;
  private static final double GAP_SHARE_OF_SLICE = 0.585;
  private static final double MOST_CLOCK_ERROR_MICROS = 1000;
  private static final double MOST_MICROVOLTS = 100_000;
  private static final double LATEST_SECONDS = 1e6;

  @Option(
      names = "--scanner",
      description = "Put the amplifier in an MR scanner, which marks each volume R128.")
  private boolean scanner;

  @Option(
      names = "--tr",
      paramLabel = "SECONDS",
      description = "The scanner's TR (default: ${DEFAULT-VALUE}).")
  private double trSeconds = 3;

  @Option(
      names = "--slices",
      paramLabel = "N",
      description = "Slices in a volume (default: 38, or as many as a short TR holds).")
  private int slices;

  @Option(
      names = "--scan-start",
      paramLabel = "SECONDS",
      description = "When the scan starts; below 0 it is under way (default: ${DEFAULT-VALUE}).")
  private double startSeconds = 2;

  @Option(names = "--volumes", paramLabel = "N", description = "Stop scanning after N volumes.")
  private int volumes = Integer.MAX_VALUE;

  @Option(
      names = "--clock-error",
      paramLabel = "MICROS",
      description = "Free-running clock: how far off each TR is (default: 0, locked).")
  private double clockErrorMicros;

  @Option(
      names = "--gradient",
      paramLabel = "MICROVOLTS",
      description = "Peak of the gradient artefact (default: 3000).")
  private double gradientMicrovolts = 3000;

  @Option(
      names = "--movement",
      paramLabel = "SECONDS",
      split = ",",
      description = "Times at which the head moves suddenly.")
  private List<Double> movementsSeconds = List.of();

  @Option(names = "--fan", description = "Add the scanner's ventilation, near 93.2 Hz.")
  private boolean fan;

  @Option(names = "--pump", description = "Add the helium pump's lines, near 100 Hz.")
  private boolean pump;

  @Option(names = "--heart", description = "Add the pulse artefact; the last channel is an ECG.")
  private boolean heart;

  /** The source itself, unless the options ask for something to be added. */
  public SignalSource applyTo(SignalSource source, long seed) {
    if (!scanner && !fan && !pump && !heart) {
      return source;
    }
    return new ScannerSource(
        source,
        seed,
        new ScannerSource.Settings(
            scanner ? List.of(scan()) : List.of(),
            Ranges.within("--gradient", gradientMicrovolts, 0, MOST_MICROVOLTS),
            movementsSeconds,
            fan,
            pump,
            heart));
  }

  private Scan scan() {
    Ranges.within("--tr", trSeconds, SHORTEST_TR_SECONDS, LONGEST_TR_SECONDS);
    int mostSlices = (int) (trSeconds / SHORTEST_SLICE_SECONDS) - 1;
    int count =
        slices == 0
            ? Math.min(Scan.STANDARD_SLICES, mostSlices / 2)
            : Ranges.within("--slices", slices, 1, mostSlices);
    double gapSeconds = trSeconds * GAP_SHARE_OF_SLICE / (count + GAP_SHARE_OF_SLICE);
    return new Scan(
            Ranges.within("--scan-start", startSeconds, -LATEST_SECONDS, LATEST_SECONDS),
            Ranges.within("--volumes", volumes, 1, Integer.MAX_VALUE),
            trSeconds,
            count,
            gapSeconds)
        .withClockError(
            Ranges.within(
                "--clock-error",
                clockErrorMicros,
                -MOST_CLOCK_ERROR_MICROS,
                MOST_CLOCK_ERROR_MICROS));
  }

  /** The rate that a scan needs, for a device that has a choice. */
  public OptionalDouble preferredRateHz() {
    return scanner ? OptionalDouble.of(RATE_HZ) : OptionalDouble.empty();
  }
}
