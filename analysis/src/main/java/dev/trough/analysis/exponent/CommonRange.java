package dev.trough.analysis.exponent;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.internal.label.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Brings the results of separate runs to one range, as far as what they stored allows. */
final class CommonRange {
  private CommonRange() {}

  static List<Analysed<ExponentFindings>> apply(
      List<Analysed<ExponentFindings>> files, boolean asPublished, Consumer<String> warn) {
    List<String> earlier =
        files.stream().filter(file -> file.result().ranges() == null).map(Analysed::file).toList();
    if (!asPublished && !earlier.isEmpty()) {
      warn.accept(
          Labels.some(earlier)
              + ": fitted by an earlier version, through peaks and unstated filters; analyse"
              + " again");
    }
    List<Band> ranges = files.stream().map(file -> file.result().fitRange()).distinct().toList();
    if (ranges.size() == 1) {
      return files;
    }
    Band lowest =
        ranges.stream()
            .min(
                Comparator.comparingDouble(Band::highHz)
                    .thenComparing(Band::lowHz, Comparator.reverseOrder()))
            .orElseThrow();
    String cure =
        Text.format(
            "analyse them in one run, or each with --fit %s:%s",
            Text.number(lowest.lowHz()), Text.number(lowest.highHz()));
    if (!files.stream().allMatch(file -> file.result().leavesPeaksOut())) {
      warn.accept(
          "the recordings were fitted over different ranges, so their exponents cannot be compared;"
              + " "
              + cure);
      return files;
    }
    warn.accept(
        "separate runs had different ranges, so each channel was fitted anew over "
            + Bands.text(lowest)
            + ", but not its windows and trials; for those, "
            + cure);
    return files.stream().map(file -> file.with(file.result().refitted(lowest))).toList();
  }
}
