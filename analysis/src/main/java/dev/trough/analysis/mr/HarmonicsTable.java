package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.mr.gradient.GradientCorrection.Harmonics;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What is left of one scan's slice harmonics, over all channels. */
final class HarmonicsTable {
  private static final double TOLERATED_DECIBELS = 3;

  /** In a shorter scan, chance alone reaches that level. */
  private static final double SHORTEST_JUDGED_SECONDS = 60;

  private final ScanFindings scan;
  private final List<Harmonics> channels;
  private final Table table =
      new Table(
              "frequency_hz",
              "after_template_db",
              "final_db",
              "worst_channel_db",
              "without_scan_db")
          .headed(
              "Harmonic (Hz)",
              "After the template (dB)",
              "Finally (dB)",
              "Worst channel (dB)",
              "Without a scan (dB)");
  private double highestDecibels = Double.NaN;
  private double highestHz = Double.NaN;

  HarmonicsTable(ScanFindings scan) {
    this.scan = scan;
    channels =
        scan.corrections().values().stream().map(GradientCorrection.Result::harmonics).toList();
    for (int index = 0; levels(Harmonics::finalDecibels, index).length > 0; index++) {
      double[] left = levels(Harmonics::finalDecibels, index);
      double hz = (index + 1) * scan.sliceHz();
      double median = Statistics.median(left);
      double own = Statistics.median(levels(Harmonics::baselineDecibels, index));
      double excess = own > 0 ? median - own : median;
      table.row(
          tenths(hz),
          tenths(Statistics.median(levels(Harmonics::templateDecibels, index))),
          tenths(median),
          tenths(left[Statistics.indexOfLargest(left)]),
          tenths(own));
      if (!(excess <= highestDecibels)) {
        highestDecibels = excess;
        highestHz = hz;
      }
    }
  }

  Table table() {
    return table;
  }

  Optional<String> summary() {
    return table.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "Slices: %.2f a second; the highest harmonic left is at %.1f Hz, %.1f dB above its"
                    + " background and any peak that is there without a scan",
                scan.sliceHz(), highestHz, highestDecibels));
  }

  Optional<String> doubt() {
    return highestDecibels > TOLERATED_DECIBELS
            && scan.endSeconds() - scan.startSeconds() >= SHORTEST_JUDGED_SECONDS
        ? Optional.of(
            Text.format(
                "in the scan at %.1f s, the slice harmonic at %.1f Hz stands %.1f dB above its"
                    + " background; it may be artefact, so treat power there with care",
                scan.startSeconds(), highestHz, highestDecibels))
        : Optional.empty();
  }

  void addTo(Section section) {
    if (!table.isEmpty()) {
      section
          .subsection("Slice harmonics")
          .text(
              "The peak near each multiple of the slice rate, over the spectrum beside it: the"
                  + " median channel's. A peak that is there without a scan counts as background."
                  + " Harmonics above the recording's low-pass are left out.")
          .table(table);
    }
  }

  private double[] levels(Function<Harmonics, List<Double>> stage, int index) {
    return channels.stream()
        .map(stage)
        .filter(decibels -> index < decibels.size())
        .mapToDouble(decibels -> decibels.get(index))
        .filter(Double::isFinite)
        .toArray();
  }

  private static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }
}
