package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.HeatMap;
import dev.trough.analysis.report.plot.StackedPlot;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.analysis.study.RecordingResult.ChannelResult;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.label.Labels;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws one recording's part of the report. */
record RecordingSection(RecordingResult result, PipelineSettings pipeline, StudySettings settings) {
  private static final int MAP_DIAMETER = 205;
  private static final int RASTER_PIXELS_PER_CHANNEL = 11;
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
        .fact("Spike windows per channel", shown("%.1f a minute", result.windowsPerMinute()));
    section.figure(
        derivation(),
        "The middle of the longest unbroken stretch. The MSS is gamma power, weighted by how near"
            + " the delta wave is to its trough.");
    addOverview(section);
    addSpectra(section);
    section.figures(
        List.of(
            byChannel("Mean MSS", "µV²", ChannelResult::meanMss),
            byChannel("Mean gamma power", "µV²", it -> it.controls().meanGammaPower()),
            byChannel("Spike windows", "per minute", ChannelResult::windowsPerMinute)),
        "Channels without signal, such as the reference, are left out."
            + (result.layout().positions().isEmpty() ? " For scalp maps, add --positions." : ""));
    if (result.channels().size() > 1) {
      section.figure(
          correlation(), "Channels without signal are grey. The values are in correlations.tsv.");
      addDistances(section);
    }
    if (!result.events().isEmpty()) {
      section.figures(
          result.events().stream().map(StudyPlots::eventLocked).toList(),
          "Event-locked MSS and gamma power of "
              + sites()
              + ": mean and standard error over n events.");
    }
  }

  private void addOverview(Section section) {
    WholeRecording overview = result.overview();
    if (overview != null) {
      double[][] counts =
          IntStream.range(0, result.channels().size())
              .mapToObj(i -> overview.counts(i, result.channels().get(i).windows()))
              .toArray(double[][]::new);
      double[] seconds =
          XyPlot.steps(overview.stepSeconds() / 2, overview.stepSeconds(), overview.steps());
      section.figure(
          wholeRecording(overview, seconds, counts[result.excerpt().channel()]),
          "The dashed line is the threshold of a peak.");
      if (counts.length > 1) {
        section.figure(
            new HeatMap(
                    "Spike windows of every channel",
                    Axis.linear("Time (s)"),
                    channelAxis(),
                    counts,
                    ColourScale.sequential("Windows"))
                .at(seconds, XyPlot.steps(0, 1, counts.length))
                .size(
                    Plot.FULL_WIDTH,
                    MATRIX_MARGIN
                        + Math.min(
                            RASTER_PIXELS_PER_CHANNEL * (counts.length + 2), LARGEST_MATRIX)),
            "In steps of "
                + Text.number(overview.stepSeconds())
                + " s; grey was left out. Windows on all channels at once point to an artefact or"
                + " to the reference.");
      }
    }
    Table agreement =
        new Table("Signal", "Windows that hold a peak (%)", "Peaks within a window (%)");
    addRow(agreement, "MSS", result.agreement());
    addRow(agreement, "By chance: its surrogate", result.chanceAgreement());
    addRow(agreement, "Gamma power alone", result.gammaAgreement());
    section.table(agreement);
  }

  private static void addRow(Table table, String signal, Agreement agreement) {
    table.row(
        signal,
        Math.rint(100 * agreement.shareOfWindowsWithPeak()),
        Math.rint(100 * agreement.shareOfPeaksInWindows()));
  }

  private Plot wholeRecording(WholeRecording overview, double[] seconds, double[] counts) {
    String label = Labels.trimmed(result.channels().get(result.excerpt().channel()).label());
    StackedPlot plot = new StackedPlot("The whole recording at " + label, Axis.linear("Time (s)"));
    double half = overview.stepSeconds() / 2;
    plot.row("Gamma power", Axis.linear("z"))
        .colour("", Colour.GREEN)
        .trace("", half / 2, half, Excerpt.widen(overview.gammaPower()));
    plot.row("MSS", Axis.linear("z"))
        .colour("", Colour.VERMILION)
        .trace("", half / 2, half, Excerpt.widen(overview.mss()))
        .markY("", settings.peakZ());
    plot.row("Spike windows", Axis.linear("Count").range(0, Double.NaN))
        .colour("", Colour.BLACK)
        .bars("", seconds, counts, 2 * overview.stepSeconds());
    return plot;
  }

  private void addDistances(Section section) {
    double[] mss = result.byDistance(result.correlation());
    double[] millimetres = RecordingResult.distancesMillimetres();
    if (Statistics.finite(mss).length > 1) {
      double[] gamma = result.byDistance(result.gammaCorrelation());
      section.figure(
          new XyPlot(
                  "Correlation against distance", StudyPlots.DISTANCE, Axis.linear("Pearson's r"))
              .colour(StudyPlots.GAMMA, Colour.GREEN)
              .line("MSS", millimetres, mss)
              .points("MSS", millimetres, mss)
              .line(StudyPlots.GAMMA, millimetres, gamma)
              .points(StudyPlots.GAMMA, millimetres, gamma),
          "The mean over the pairs of channels at each distance, in a straight line.");
    }
  }

  private Axis channelAxis() {
    return Axis.categories("", result.labels().stream().map(Labels::trimmed).toList());
  }

  private static String shown(String template, double value) {
    return Double.isFinite(value) ? Text.format(template, value) : Text.number(value);
  }

  private String sites() {
    return String.join(", ", result.sites().stream().map(Labels::trimmed).toList());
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
        new StackedPlot(
            "From EEG to MSS at " + Labels.trimmed(channel.label()), Axis.linear("Time (s)"));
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

  private Plot byChannel(String title, String unit, ToDoubleFunction<ChannelResult> value) {
    return result
        .layout()
        .plot(
            title,
            unit,
            result.byChannel(value),
            ColourScale.sequential(unit),
            _ -> false,
            MAP_DIAMETER);
  }

  private Plot correlation() {
    Axis channels = channelAxis();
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
