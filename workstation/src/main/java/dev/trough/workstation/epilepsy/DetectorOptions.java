package dev.trough.workstation.epilepsy;

import dev.trough.core.Band;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.workstation.mss.BandConverter;
import picocli.CommandLine.Option;

/** The spike detector's options, the same for files and for a run. */
final class DetectorOptions {
  @Option(
      names = "--spike-band",
      paramLabel = "LOW:HIGH",
      defaultValue = "10:60",
      converter = BandConverter.class,
      description = "The band whose envelope is watched, in Hz. Default: ${DEFAULT-VALUE}.")
  private Band band;

  @Option(
      names = "--spike-threshold",
      paramLabel = "FACTOR",
      defaultValue = "3.65",
      description = "Times the background's mode plus median. Default: ${DEFAULT-VALUE}.")
  private double factor;

  @Option(
      names = "--spike-window",
      paramLabel = "SECONDS",
      defaultValue = "5",
      description = "The stretch that describes the background. Default: ${DEFAULT-VALUE}.")
  private double windowSeconds;

  @Option(
      names = "--spike-merge",
      paramLabel = "MS",
      defaultValue = "120",
      description = "Maxima of one channel this close are one spike. Default: ${DEFAULT-VALUE}.")
  private double mergeMillis;

  SpikeCriteria criteria() {
    return new SpikeCriteria(band, factor, windowSeconds, mergeMillis / 1000);
  }
}
