package dev.trough.workstation.spectral;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.BandUse;
import dev.trough.analysis.exponent.ExponentFindings;
import dev.trough.analysis.exponent.ExponentReport;
import dev.trough.analysis.exponent.ExponentSettings;
import dev.trough.analysis.exponent.ExponentStudy;
import dev.trough.analysis.exponent.Rejection;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.ObservedLowPass;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.report.Report;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.analyze.BatchCommand;
import dev.trough.workstation.analyze.CohortOptions;
import dev.trough.workstation.analyze.SharedBand;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.mss.ConditioningOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trough analyze exponent}. */
@Command(
    name = "exponent",
    description = {
      "Find the 1/f exponent of every channel, and its personal alpha and beta bands.",
      "Given events, it also tests how the spectrum rotates after them."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  trough analyze exponent rest.edf --out rest",
      "  trough analyze exponent recordings --cohort subjects.tsv --out study",
      "  trough analyze exponent task.vhdr --event 'S 1' --out task",
      "  trough analyze exponent ecog.edf --reference average --line 60",
      "      --events events.tsv --event face --reject spikes/spikes.tsv --out faces"
    })
public final class ExponentCommand extends BatchCommand<ExponentFindings> {
  private static final double SHORTEST_WINDOW_SECONDS = 0.05;
  private static final double LONGEST_WINDOW_SECONDS = 600;

  @Mixin private ConditioningOptions conditioning;
  @Mixin private SpectrumOptions spectrum;
  @Mixin private TrialOptions trials;
  @Mixin private CohortOptions cohort;

  @Option(
      names = "--window",
      paramLabel = "S",
      description = "Window length for continuous data. Default: 4, or less in a short recording.")
  private @Nullable Double windowSeconds;

  private final SharedBand<ExponentFindings> band =
      new SharedBand<>("--fit") {
        @Override
        protected Band usable(Recording recording) {
          return spectrum.usable(
              recording.info().rateHz(),
              Bands.passBand(recording),
              StudyInput.lowPass(recording, conditioning));
        }

        @Override
        protected Optional<BandUse> use(ExponentFindings result) {
          return Optional.ofNullable(result.band());
        }
      };

  public ExponentCommand() {
    super("Spectral exponent", ExponentFindings.class);
  }

  @Override
  protected boolean dependsOnPolarity() {
    return false;
  }

  @Override
  protected Optional<SharedBand<ExponentFindings>> sharedBand() {
    return spectrum.hasOwnRange() ? Optional.empty() : Optional.of(band);
  }

  @Override
  protected boolean isIncomplete(ExponentFindings result) {
    return result.ranges() == null;
  }

  /** It drops each window and trial that a row touches, and counts them. */
  @Override
  protected boolean rejectsByItself() {
    return true;
  }

  @Override
  protected Set<String> groupSettings() {
    return CohortOptions.SETTINGS;
  }

  @Override
  protected void checkSettings() throws IOException {
    var _ = cohort.design();
    var _ = conditioning.settings();
    var _ = spectrum.tapers();
    var _ = trials.settings();
    if (windowSeconds != null) {
      Ranges.within("--window", windowSeconds, SHORTEST_WINDOW_SECONDS, LONGEST_WINDOW_SECONDS);
    }
  }

  @Override
  protected ExponentFindings analyzeOne(Recording recording, Consumer<String> warn)
      throws IOException {
    double rateHz = recording.info().rateHz();
    Band passBand = Bands.passBand(recording);
    Optional<ObservedLowPass> lowPass = StudyInput.lowPass(recording, conditioning);
    BandUse use =
        spectrum.hasOwnRange() ? null : band.narrow(spectrum.usable(rateHz, passBand, lowPass));
    ExponentSettings settings = spectrum.settings(rateHz, passBand, use, warn);
    lowPass.flatMap(found -> spectrum.warning(found, rateHz, passBand)).ifPresent(warn);
    int[] events = trials.eventSamples(recording);
    List<Rejection> rejections = TrialOptions.rejections(recording, signalChoice());

    long passes = events.length == 0 ? 1 : 2;
    try (TraceSource source = StudyInput.load(recording, conditioning, warn);
        Progress progress = channelProgress(passes * source.channels())) {
      ExponentStudy study =
          new ExponentStudy(source, settings, rejections, warn, () -> progress.advance(1));
      double seconds = windowSeconds == null ? study.defaultWindowSeconds() : windowSeconds;
      return study.run(seconds, events, trials.settings()).within(use);
    }
  }

  @Override
  protected void summarize(
      List<Analysed<ExponentFindings>> results, Report report, Terminal terminal)
      throws IOException {
    ExponentReport.write(results, cohort.design(), spectrum.asPublished(), report)
        .forEach(terminal::print);
  }
}
