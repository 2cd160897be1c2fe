package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ChannelLayout;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The exponents of all channels of one recording, on all cores. */
public final class ExponentStudy {
  private static final double PUBLISHED_WINDOW_SECONDS = 4;
  private static final double SHORTEST_DEFAULT_WINDOW_SECONDS = 0.5;
  private static final int FEWEST_TRIALS = 2;
  private static final int FEW_TRIALS = 20;
  private static final double STRONG_BEND = 2;

  private final TraceSource source;
  private final ExponentSettings settings;
  private final List<Rejection> rejections;
  private final Consumer<String> warn;
  private final Runnable channelDone;

  public ExponentStudy(
      TraceSource source,
      ExponentSettings settings,
      List<Rejection> rejections,
      Consumer<String> warn,
      Runnable channelDone) {
    this.source = source;
    this.settings = settings;
    this.rejections = rejections;
    this.warn = warn;
    this.channelDone = channelDone;
  }

  /** 4 s, or the longest usable stretch if that is shorter. */
  public double defaultWindowSeconds() {
    double longestSeconds =
        source.traces().stream()
                .mapToInt(trace -> Span.longest(settings.highPassed(trace).usable()).length())
                .max()
                .orElse(0)
            / source.rateHz();
    if (longestSeconds < SHORTEST_DEFAULT_WINDOW_SECONDS) {
      throw new BadInputException(
          "no channel has 0.5 s of unbroken signal; use a longer recording that is not flat");
    }
    if (longestSeconds < PUBLISHED_WINDOW_SECONDS) {
      warn.accept(
          "no stretch of signal lasts 4 s, so the windows are "
              + Text.number(longestSeconds)
              + " s long");
    }
    return Math.min(longestSeconds, PUBLISHED_WINDOW_SECONDS);
  }

  /** Without events, only the continuous exponent is found. */
  public ExponentFindings run(double windowSeconds, int[] eventSamples, TrialSettings trials) {
    List<ChannelRotation> rotations =
        eventSamples.length == 0 ? List.of() : rotations(eventSamples, trials);
    long tested = rotations.stream().filter(one -> one.trials().size() >= FEWEST_TRIALS).count();
    return new ExponentFindings(
        settings.fitRange(),
        new ExponentFindings.OtherRanges(settings.fitRange(), settings.trialRange()),
        null,
        windowSeconds,
        continuous(windowSeconds, !rotations.isEmpty()),
        rotations,
        trials.alpha() / Math.max(1, tested),
        ChannelLayout.standard(source.info().labels()).positions());
  }

  private List<ChannelExponent> continuous(double windowSeconds, boolean mayBeEmpty) {
    refuseIfLongerThanRecording(windowSeconds);
    int windowSamples = (int) Math.round(windowSeconds * source.rateHz());
    ContinuousExponent exponent = new ContinuousExponent(settings, source.rateHz(), windowSamples);
    List<ChannelExponent> channels = eachChannel(trace -> exponent.of(trace, rejections));
    List<String> empty =
        channels.stream()
            .filter(one -> one.windowSeconds().length == 0)
            .map(ChannelExponent::label)
            .toList();
    String cause = "no window of " + Text.number(windowSeconds) + " s is usable and unrejected";
    if (empty.size() == channels.size() && !mayBeEmpty) {
      throw new BadInputException(cause + "; shorten --window");
    }
    if (!empty.isEmpty()) {
      warn.accept(cause + " on " + Labels.some(empty) + "; the exponent there is NaN");
    }
    warnOfBend(channels);
    return channels;
  }

  private void warnOfBend(List<ChannelExponent> channels) {
    double bend =
        Statistics.median(
            channels.stream()
                .map(ChannelExponent::typical)
                .filter(Objects::nonNull)
                .mapToDouble(TypicalSpectrum::bend)
                .toArray());
    if (Math.abs(bend) > STRONG_BEND) {
      warn.accept(
          (bend > 0
                  ? "the spectrum steepens within the fit, as at a knee or a gentle low-pass"
                  : "the spectrum flattens within the fit, as it does in muscle or amplifier noise")
              + ", so the exponent depends on the range; see the report's spectra, and narrow"
              + " --fit");
    }
  }

  private List<ChannelRotation> rotations(int[] eventSamples, TrialSettings trials) {
    refuseIfLongerThanRecording(trials.windowSeconds());
    EventRotation rotation = new EventRotation(settings, trials, source.rateHz());
    List<ChannelRotation> rotations =
        eachChannel(trace -> rotation.of(trace, eventSamples, rejections));
    int mostTrials = rotations.stream().mapToInt(one -> one.trials().size()).max().orElse(0);
    if (mostTrials < FEWEST_TRIALS) {
      throw new BadInputException(
          Text.format(
              "only %d of %d events give a whole, unrejected trial; check the event times, which"
                  + " are seconds from the start, and --baseline and --activation",
              mostTrials, eventSamples.length));
    }
    if (mostTrials < FEW_TRIALS) {
      warn.accept("with " + mostTrials + " trials only a large rotation can be found; add events");
    }
    return rotations;
  }

  private void refuseIfLongerThanRecording(double windowSeconds) {
    if (windowSeconds > source.seconds()) {
      throw new BadInputException(
          Text.format(
              "a window of %s s is longer than the recording's %s s; shorten it",
              Text.number(windowSeconds), Text.number(source.seconds())));
    }
  }

  private <T> List<T> eachChannel(Function<Trace, T> analysis) {
    return IntStream.range(0, source.channels())
        .parallel()
        .mapToObj(
            channel -> {
              T result = analysis.apply(source.trace(channel));
              channelDone.run();
              return result;
            })
        .toList();
  }
}
