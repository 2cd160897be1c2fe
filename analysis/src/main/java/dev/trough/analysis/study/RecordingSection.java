package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.HeatMap;
import dev.trough.analysis.report.plot.ScalpMap;
import dev.trough.analysis.report.plot.StackedPlot;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.analysis.study.RecordingResult.ChannelResult;
import dev.trough.core.PipelineSettings;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Draws one recording's part of the report. */
record RecordingSection(RecordingResult result, PipelineSettings pipeline, StudySettings settings) {
  private static final int FEWEST_FOR_MAP = 3;
  private static final int MAP_DIAMETER = 340;
  private static final int MATRIX_PIXELS_PER_CHANNEL = 11;
  private static final int MATRIX_MARGIN = 90;
  private static final int SMALLEST_MATRIX = 260;
  private static final int LARGEST_MATRIX = 720;
  private static final int COLOUR_BAR_WIDTH = 60;
  private static final String WINDOW = "spike window";

  void addTo(Section section) {
    section
        .fact(
            "Analysed",
            Text.format("%d channels, %.0f s", result.channels().size(), result.seconds()))
        .fact("Spike windows per channel", shown("%.1f a minute", result.windowsPerMinute()))
        .fact("Windows that hold an MSS peak", percent(result.shareOfWindowsWithPeak()))
        .fact(
            "MSS peaks within a window",
            percent(result.shareOfPeaksInWindows())
                + " (by chance "
                + percent(result.shareOfTimeInWindows())
                + ")");
    section.figure(
        derivation(),
        "The middle of the longest unbroken stretch. The MSS is gamma power, weighted by how near"
            + " the delta wave is to its trough.");
    addSpectra(section);
    section.figures(
        List.of(
            byChannel("Mean MSS", "µV²", ChannelResult::meanMss),
            byChannel("Spike windows", "per minute", RecordingSection::windowRate)),
        "Channels without signal, such as the reference, are left out.");
    if (result.channels().size() > 1) {
      section.figure(
          correlation(), "Channels without signal are grey. The values are in correlations.tsv.");
    }
    if (!result.events().isEmpty()) {
      section.figures(
          result.events().stream()
              .map(event -> StudyPlots.eventLocked(event, "MSS (µV²)"))
              .toList(),
          "Event-locked MSS of " + sites() + ": mean and standard error over n events.");
    }
  }

  private static double windowRate(ChannelResult channel) {
    return SpikeWindows.perMinute(channel.windows().count(), channel.windows().seconds());
  }

  private static String percent(double share) {
    return shown("%.0f %%", 100 * share);
  }

  private static String shown(String template, double value) {
    return Double.isFinite(value) ? Text.format(template, value) : Text.number(value);
  }

  private String sites() {
    return String.join(", ", result.sites().stream().map(RecordingSection::unpadded).toList());
  }

  private static String unpadded(String label) {
    return label.replaceFirst("\\.+$", "");
  }

  private void addSpectra(Section section) {
    if (!result.spectra().exist()) {
      section.warning("There is no spectrum: no stretch is as long as a Welch window (--welch).");
      return;
    }
    section.figures(
        StudyPlots.spectra(result.spectra(), pipeline.delta()),
        Text.format(
            "Averaged over %s. In the shaded delta band the MSS differs from its surrogate by %+.2f"
                + " dB; a bump that both have comes from the weighting alone.",
            sites(), result.spectra().excessDecibels(pipeline.delta())));
  }

  private Plot derivation() {
    Excerpt excerpt = result.excerpt();
    ChannelResult channel = result.channels().get(excerpt.channel());
    StackedPlot plot =
        new StackedPlot("From EEG to MSS at " + unpadded(channel.label()), Axis.linear("Time (s)"));
    double[] centred = ArrayMath.centred(Excerpt.widen(excerpt.eeg()));
    String delta = "Delta, " + StudyPlots.hertz(pipeline.delta());
    String gamma = "Gamma, " + StudyPlots.hertz(pipeline.gamma());
    Axis amplitude = Axis.linear("µV");
    Axis power = Axis.linear("µV²").range(0, Double.NaN);
    fill(plot.row("EEG, less its mean", amplitude), centred, Colour.BLACK);
    fill(plot.row(delta, amplitude), Excerpt.widen(excerpt.delta()), Colour.BLUE);
    fill(plot.row(gamma, amplitude), Excerpt.widen(excerpt.gamma()), Colour.GREEN);
    fill(plot.row("Gamma power", power), Excerpt.widen(excerpt.gammaPower()), Colour.GREEN);
    String threshold = "peak threshold, z = " + Text.number(settings.peakZ());
    XyPlot mss =
        fill(plot.row("MSS", power), Excerpt.widen(excerpt.mss()), Colour.VERMILION)
            .colour(threshold, Colour.GREY)
            .markY(threshold, channel.windows().peakThreshold())
            .colour(WINDOW, Colour.ORANGE);
    shadeWindows(mss, channel.windows());
    return plot;
  }

  private XyPlot fill(XyPlot row, double[] values, Colour colour) {
    Excerpt excerpt = result.excerpt();
    return row.colour("", colour).trace("", excerpt.startSeconds(), excerpt.stepSeconds(), values);
  }

  private static void shadeWindows(XyPlot row, SpikeWindows windows) {
    windows.windows().forEach(it -> row.shade(WINDOW, it.onset(), it.onset() + it.duration()));
  }

  /** A scalp map if most channels have a position, and bars otherwise. */
  private Plot byChannel(String title, String unit, ToDoubleFunction<ChannelResult> value) {
    List<ChannelResult> placed =
        result.channels().stream().filter(channel -> channel.position() != null).toList();
    if (placed.size() < FEWEST_FOR_MAP || 2 * placed.size() < result.channels().size()) {
      Axis channels = Axis.categories("Channel (add --positions for a scalp map)", result.labels());
      return new XyPlot(title, channels, Axis.linear(unit).range(0, Double.NaN))
          .bars("", result.channels().stream().mapToDouble(value).toArray());
    }
    return new ScalpMap(
            title,
            placed.stream().map(ChannelResult::label).toList(),
            placed.stream().map(channel -> Objects.requireNonNull(channel.position())).toList(),
            placed.stream().mapToDouble(value).toArray(),
            ColourScale.sequential(unit))
        .size(MAP_DIAMETER);
  }

  private Plot correlation() {
    Axis channels = Axis.categories("", result.labels());
    int side =
        MATRIX_MARGIN
            + Math.clamp(
                (long) MATRIX_PIXELS_PER_CHANNEL * result.channels().size(),
                SMALLEST_MATRIX,
                LARGEST_MATRIX);
    return new HeatMap(
            "Correlation of the MSS between channels",
            channels,
            channels,
            result.correlation(),
            ColourScale.diverging("Pearson's r").range(-1, 1))
        .size(side + COLOUR_BAR_WIDTH, side);
  }
}
