package dev.trough.analysis.spikes;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import java.util.List;
import java.util.function.Function;

/** The spike analysis's TSV tables. */
final class SpikeTables {
  private static final double TIME_STEPS_PER_SECOND = 1e4;

  private SpikeTables() {}

  static Table spikes(
      List<Analysed<SpikeFindings>> files, Function<SpikeFindings, List<Spike>> rows) {
    Table table =
        new Table(
            "onset",
            "channel",
            "amplitude_uv",
            "width_ms",
            "slope_uv_per_ms",
            "energy_uv_s",
            "field_extent",
            "polarity",
            "contact",
            "class",
            "contacts",
            "involved",
            "file",
            "look_alike");
    for (Analysed<SpikeFindings> file : files) {
      for (Spike spike : rows.apply(file.result())) {
        Features features = spike.features();
        table.row(
            time(spike.onset()),
            spike.channel(),
            (float) features.amplitudeMicrovolts(),
            (float) features.widthMillis(),
            (float) features.slopeMicrovoltsPerMilli(),
            (float) features.energyMicrovoltSeconds(),
            (float) features.fieldExtent(),
            features.polarity(),
            features.contact(),
            spike.extent().word(),
            spike.channels().size(),
            spike.channels().isEmpty() ? "n/a" : String.join(",", spike.channels()),
            file.file(),
            spike.lookAlike().word());
      }
    }
    return table;
  }

  static Table detections(List<Analysed<SpikeFindings>> files) {
    Table table =
        new Table("onset", "channel", "envelope_uv", "threshold_uv", "file", "look_alike");
    for (Analysed<SpikeFindings> file : files) {
      for (Detection detection : file.result().detections()) {
        table.row(
            time(detection.seconds()),
            file.result().channels().get(detection.channel()).channel(),
            (float) detection.envelopeMicrovolts(),
            (float) detection.thresholdMicrovolts(),
            file.file(),
            detection.lookAlike().word());
      }
    }
    return table;
  }

  static Table rates(List<Analysed<SpikeFindings>> files) {
    Table table =
        new Table(
            "channel",
            "detections",
            "minutes",
            "per_minute",
            "pathological",
            "file",
            "look_alikes");
    for (Analysed<SpikeFindings> file : files) {
      for (ChannelRate rate : file.result().channels()) {
        table.row(
            rate.channel(),
            rate.detections(),
            (float) rate.minutes(),
            (float) rate.perMinute(),
            rate.pathological(),
            file.file(),
            rate.lookAlikes());
      }
    }
    return table;
  }

  private static double time(double seconds) {
    return Math.round(seconds * TIME_STEPS_PER_SECOND) / TIME_STEPS_PER_SECOND;
  }
}
