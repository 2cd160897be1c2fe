package dev.trough.workstation.check;

import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Polarity;
import dev.trough.workstation.mss.ConditioningOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a check is to look at, and its limits. Names shared with a run mean the same. */
final class CheckOptions {
  static final int LEAST_SECONDS = 2;

  private static final int USUAL_SECONDS = 10;
  private static final int MOST_SECONDS = 120;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "URI",
      description = "The amplifier, such as cyton:/dev/ttyUSB0, rda://host or sim:cyton.")
  String source = "";

  @Option(
      names = "--labels",
      paramLabel = "LABEL",
      split = ",",
      description = "Name the amplifier's channels, in order. An empty name skips one.")
  List<String> labels = List.of();

  @Option(
      names = "--ignore",
      paramLabel = "LABEL",
      split = ",",
      description = "Electrodes that are not in use. They are shown, and do not count.")
  List<String> ignored = List.of();

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to look. Default: 10; with the monitor, the last 10 until Ctrl-C.")
  @Nullable Integer seconds;

  @Option(
      names = "--line",
      paramLabel = "50|60|off",
      description = "The run will remove this mains, so it is no fault.")
  String line = "off";

  @Option(
      names = "--impedance",
      description = "First measure each electrode's impedance, with a test current (Cyton).")
  boolean impedance;

  @Option(
      names = "--max-impedance",
      paramLabel = "KOHM",
      description = "More than this is a fault. Default: ${DEFAULT-VALUE}.")
  double mostKilohms = 50;

  @Option(
      names = "--blink",
      arity = "0..1",
      split = ",",
      paramLabel = "LABEL",
      description = "Ask for blinks, and tell the polarity from them. Default: Fp1, Fpz and Fp2.")
  @Nullable List<String> blinkLabels;

  @Option(
      names = "--polarity",
      paramLabel = "normal|inverted",
      description = "Which way up the source delivers its signal; an inverted one is turned over.")
  @Nullable Polarity polarity;

  @Option(
      names = "--sync",
      paramLabel = "URI",
      description = "A sync box, which must send an event during the check.")
  @Nullable String syncUri;

  @Option(
      names = "--trigger-out",
      paramLabel = "URI",
      description = "A trigger output. It is opened, and not fired.")
  @Nullable String outputUri;

  @Option(
      names = "--fire",
      paramLabel = "CODE",
      description = "Send this code once on that output. Disconnect the stimulator first.")
  @Nullable Integer fireCode;

  @Option(
      names = "--record",
      paramLabel = "FILE.vhdr",
      description = "Where the run will record; nothing is written. Default: this folder.")
  Path recording = Path.of("raw.vhdr");

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description = "How long a recording the disk must hold. Default: ${DEFAULT-VALUE}.")
  double minutes = 60;

  int lookSeconds() {
    return seconds == null
        ? USUAL_SECONDS
        : Ranges.within("--seconds", seconds, LEAST_SECONDS, MOST_SECONDS);
  }

  double mainsHz() {
    return ConditioningOptions.mainsHz(line);
  }
}
