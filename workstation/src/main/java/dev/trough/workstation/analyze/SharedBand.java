package dev.trough.workstation.analyze;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.BandUse;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Recording;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The frequencies that all recordings of a batch can use. Where a command's default range follows
 * each recording's rate and filters, results can be compared only if all take the narrowest.
 */
public abstract class SharedBand<R> {
  /** A narrower band in common would serve nobody, so then each recording keeps its own. */
  private static final double NARROWEST_RATIO = 1.5;

  private final String option;
  private volatile @Nullable Band shared;

  /** {@code option} is the one that sets the range by hand. */
  protected SharedBand(String option) {
    this.option = option;
  }

  /** What one recording allows. It may refuse the recording. */
  protected abstract Band usable(Recording recording);

  /** Empty for a stored result of the first release. */
  protected abstract Optional<BandUse> use(R result);

  /** What to use for a recording that allows {@code own}. */
  public final BandUse narrow(Band own) {
    Band common = shared;
    return new BandUse(own, common != null && Bands.contains(own, common) ? common : own);
  }

  /** Before any recording is analysed. */
  final void settle(List<Band> all) {
    double lowHz = all.stream().mapToDouble(Band::lowHz).max().orElse(Double.NaN);
    double highHz = all.stream().mapToDouble(Band::highHz).min().orElse(Double.NaN);
    shared = highHz >= NARROWEST_RATIO * lowHz ? new Band(lowHz, highHz) : null;
  }

  final boolean isOutdated(R result) {
    return use(result).filter(use -> use.equals(narrow(use.usable()))).isEmpty();
  }

  /** Names the recordings that hold the others back. */
  final Optional<String> warning(List<Analysed<R>> results) {
    Band common = shared;
    if (common == null
        || results.stream()
            .flatMap(file -> use(file.result()).stream())
            .allMatch(use -> use.used().equals(use.usable()))) {
      return Optional.empty();
    }
    List<String> limiting =
        results.stream()
            .filter(
                file ->
                    use(file.result())
                        .map(BandUse::usable)
                        .filter(own -> own.highHz() == common.highHz())
                        .isPresent())
            .map(Analysed::file)
            .toList();
    return Optional.of(
        Text.format(
            "all recordings keep within %s, so that they can be compared%s; %s chooses otherwise",
            Bands.text(common),
            limiting.isEmpty() ? "" : " (the limit of " + Labels.some(limiting) + ")",
            option));
  }
}
