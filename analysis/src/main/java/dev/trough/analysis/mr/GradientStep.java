package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.Baseline;
import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.mr.gradient.GradientSettings;
import dev.trough.analysis.mr.residual.SliceRate;
import dev.trough.analysis.mr.scan.FoundScan;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.formats.internal.stretch.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Corrects one scan on every channel, against the best baseline that there is. */
final class GradientStep {
  private static final double SHORTEST_BASELINE_SECONDS = 8;
  private static final double SHORTEST_BASELINE_VOLUMES = 2;
  private static final double SETTLING_SECONDS = 0.2;
  private static final double HELD_SHARE_OF_RATE = 0.42;

  private final WorkingCopy copy;
  private final FoundScan scan;
  private final @Nullable OutsideRecording outside;
  private final Span quiet;
  private final OptionalDouble sliceHz;

  /**
   * @param loud the scans and whatever else is no baseline
   */
  GradientStep(
      WorkingCopy copy,
      FoundScan scan,
      List<Integer> brain,
      @Nullable OutsideRecording outside,
      List<Span> loud) {
    this.copy = copy;
    this.scan = scan;
    this.outside = outside;
    sliceHz = SliceRate.findHz(brain.stream().map(copy::raw).toList(), scan.extent());
    Span longest = Span.longest(copy.whole().without(loud));
    int settling = (int) (2 * SETTLING_SECONDS * copy.rateHz());
    quiet = longest.middle(Math.max(0, longest.length() - settling));
  }

  SortedMap<Integer, GradientCorrection.Result> apply(
      List<Integer> channels, CleanSettings all, Findings findings, Runnable channelDone) {
    GradientSettings settings = all.gradient();
    Map<Integer, Baseline> baselines = new HashMap<>();
    channels.forEach(each -> baseline(each).ifPresent(found -> baselines.put(each, found)));
    List<Integer> lacking = channels.stream().filter(each -> !baselines.containsKey(each)).toList();
    if (lacking.size() == channels.size() && (settings.needsBaseline() || outside != null)) {
      throw new BadInputException(
          Text.format(
              "quality, the search and the SVD steps need %.0f s of EEG without a scan, under the"
                  + " same labels; name such a recording with --outside",
              Math.ceil(shortestBaseline() / copy.rateHz())));
    }
    if (!lacking.isEmpty() && outside != null) {
      findings.warn(
          "the outside recording lacks "
              + Labels.some(lacking.stream().map(copy.input().labels()::get).toList())
              + ", so these have no quality figures, search or SVD");
    }
    double topHz = HELD_SHARE_OF_RATE * Math.min(all.outputHz(), copy.rateHz());
    Function<Integer, GradientCorrection.Result> correction =
        channel -> {
          GradientCorrection.Result result =
              new GradientCorrection(copy, channel, scan, settings)
                  .apply(baselines.get(channel), sliceHz, topHz);
          channelDone.run();
          return result;
        };
    return new TreeMap<>(
        channels.parallelStream().collect(Collectors.toMap(each -> each, correction)));
  }

  OptionalDouble sliceHz() {
    return sliceHz;
  }

  /** In words; empty if there is none. */
  String baselineName() {
    if (outside != null) {
      return "the recording from outside the scanner";
    }
    return quiet.length() < shortestBaseline()
        ? ""
        : Text.format(
            "this recording from %.1f to %.1f s, where no scan runs",
            copy.secondsAt(quiet.start()), copy.secondsAt(quiet.end()));
  }

  private Optional<Baseline> baseline(int channel) {
    int period = (int) Math.ceil(scan.period());
    Optional<Baseline> baseline;
    if (outside != null) {
      baseline = outside.baseline(copy.input().channels().get(channel).label(), period);
    } else {
      Span sound = Span.longest(quiet.without(copy.damaged(channel)));
      double topHz = HELD_SHARE_OF_RATE * copy.rateHz();
      baseline = Optional.of(Baseline.calmPartOf(copy.raw(channel), sound, topHz, period));
    }
    return baseline.filter(each -> Spans.length(each.spans()) >= shortestBaseline());
  }

  private double shortestBaseline() {
    return Math.max(
        SHORTEST_BASELINE_SECONDS * copy.rateHz(), SHORTEST_BASELINE_VOLUMES * scan.period());
  }
}
