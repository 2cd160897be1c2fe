package dev.trough.workstation.mr;

import dev.trough.analysis.mr.CleanSettings;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.workstation.mss.BandConverter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code trough clean} for the pulse, the fan and the pump. */
final class ResidualOptions {
  private static final int MOST_AVERAGED = 1000;
  private static final int MOST_COMPONENTS = 8;
  private static final double LOWEST_LINE_HZ = 10;
  private static final double HIGHEST_LINE_HZ = 1000;
  private static final double WIDEST_FAN_HZ = 10;

  @Option(
      names = "--ecg",
      paramLabel = "LABEL",
      description = "The ECG channel (default: the first one labelled as such).")
  private @Nullable String ecgLabel;

  @Option(
      names = "--pulse-beats",
      paramLabel = "N",
      description = "Heartbeats in the pulse template; 0 is off (default: ${DEFAULT-VALUE}).")
  private int beats = CleanSettings.DEFAULTS.pulse().beats();

  @Option(
      names = "--fan-band",
      paramLabel = "LOW:HIGH",
      defaultValue = "92.7:93.7",
      converter = BandConverter.class,
      description = "Where the ventilation's line lies, in Hz (default: ${DEFAULT-VALUE}).")
  private Band fanBand = CleanSettings.DEFAULTS.fan().band();

  @Option(
      names = "--fan-components",
      paramLabel = "N",
      description = "Components removed from that band; 0 is off (default: ${DEFAULT-VALUE}).")
  private int components = CleanSettings.DEFAULTS.fan().components();

  @Option(
      names = "--pump-band",
      paramLabel = "LOW:HIGH",
      defaultValue = "80:125",
      converter = BandConverter.class,
      description = "Where the helium pump's lines are sought, in Hz (default: ${DEFAULT-VALUE}).")
  private Band pumpBand = CleanSettings.DEFAULTS.pump().band();

  @Option(
      names = "--pump-cycles",
      paramLabel = "N",
      description = "Cycles in the pump template; 0 is off (default: ${DEFAULT-VALUE}).")
  private int cycles = CleanSettings.DEFAULTS.pump().cycles();

  CleanSettings.Pulse pulse() {
    return new CleanSettings.Pulse(
        ecgLabel, Ranges.within("--pulse-beats", beats, 0, MOST_AVERAGED));
  }

  CleanSettings.Fan fan() {
    double lowHz =
        Ranges.within("--fan-band from", fanBand.lowHz(), LOWEST_LINE_HZ, HIGHEST_LINE_HZ);
    Ranges.within("--fan-band up to", fanBand.highHz(), lowHz, lowHz + WIDEST_FAN_HZ);
    return new CleanSettings.Fan(
        fanBand, Ranges.within("--fan-components", components, 0, MOST_COMPONENTS));
  }

  CleanSettings.Pump pump() {
    Ranges.within("--pump-band from", pumpBand.lowHz(), LOWEST_LINE_HZ, HIGHEST_LINE_HZ);
    return new CleanSettings.Pump(
        pumpBand, Ranges.within("--pump-cycles", cycles, 0, MOST_AVERAGED));
  }
}
