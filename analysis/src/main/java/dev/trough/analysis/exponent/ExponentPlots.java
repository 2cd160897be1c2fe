package dev.trough.analysis.exponent;

import dev.trough.analysis.exponent.ChannelRotation.Trial;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import dev.trough.core.internal.label.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The plots of one recording's exponents. */
record ExponentPlots(ExponentFindings findings) {
  private static final int WIDTH_PIXELS = 320;
  private static final int WIDE_PIXELS = 980;
  private static final int HEIGHT_PIXELS = 270;
  private static final int MAP_DIAMETER = 250;
  private static final int HISTOGRAM_BINS = 20;

  Plot spectrum(ChannelExponent channel) {
    SplitSpectrum spectrum = channel.spectrum();
    String title =
        Text.format("%s: χ = %.2f", Labels.trimmed(channel.label()), channel.line().exponent());
    XyPlot plot = spectrumAxes(title);
    if (channel.typical() == null) {
      addCurve(plot, "raw", spectrum, spectrum.raw());
      addCurve(plot, "fractal", spectrum, spectrum.fractal());
    } else {
      addTypical(plot, "fitted", channel.typical());
    }
    addLine(plot, "line", channel.line(), findings.fitRange());
    channel.bands().alpha().ifPresent(band -> plot.shade("α", band.lowHz(), band.highHz()));
    channel.bands().beta().ifPresent(band -> plot.shade("β", band.lowHz(), band.highHz()));
    return plot;
  }

  Plot overTime(List<ChannelExponent> channels) {
    XyPlot plot =
        new XyPlot("Exponent over time", Axis.linear("Time (s)"), Axis.linear("χ"))
            .size(WIDE_PIXELS, HEIGHT_PIXELS);
    channels.forEach(
        one -> plot.line(Labels.trimmed(one.label()), one.windowSeconds(), one.windowExponents()));
    return plot;
  }

  Plot byChannel(String name, double[] values, ColourScale colours) {
    return findings
        .layout()
        .plot(name + " by channel", name, values, colours, _ -> false, MAP_DIAMETER);
  }

  List<Plot> rotation(ChannelRotation channel) {
    Trial mean = channel.meanTrial();
    XyPlot lines = spectrumAxes(Labels.trimmed(channel.label()) + ": spectra");
    if (channel.typical().isEmpty()) {
      addCurve(lines, "baseline", channel.baselineSpectrum(), channel.baselineSpectrum().fractal());
      addCurve(
          lines,
          "activation",
          channel.activationSpectrum(),
          channel.activationSpectrum().fractal());
    } else {
      addTypical(lines, "baseline", channel.typical().getFirst());
      addTypical(lines, "activation", channel.typical().getLast());
    }
    Band range = findings.trialRange();
    addLine(lines, "baseline", mean.baseline(), range);
    addLine(lines, "activation", mean.activation(), range);
    double crossingHz = channel.intersectionHz();
    if (crossingHz >= range.lowHz() && crossingHz <= range.highHz()) {
      lines.markX("", crossingHz);
    }
    XyPlot trials =
        small(
                Text.format("%s: rotation %.2f", Labels.trimmed(channel.label()), mean.rotation()),
                Axis.linear("Rotation"),
                Axis.linear("Trials"))
            .histogram(
                "",
                channel.trials().stream().mapToDouble(Trial::rotation).toArray(),
                HISTOGRAM_BINS)
            .markX("", 0);
    return List.of(lines, powerChange(channel), trials);
  }

  private static Plot powerChange(ChannelRotation channel) {
    int[] tested = channel.powerChange().testedBins().toArray();
    int[] changed = IntStream.of(tested).filter(channel.powerChange()::significantAt).toArray();
    XyPlot plot =
        small(
                Labels.trimmed(channel.label()) + ": raw power",
                Axis.linear("Frequency (Hz)"),
                Axis.linear("Change (dB)"))
            .line("", frequencies(channel, tested), decibels(channel, tested))
            .markY("", 0);
    if (changed.length > 0) {
      plot.points("significant", frequencies(channel, changed), decibels(channel, changed));
    }
    channel.peaks().forEach(peak -> plot.markX("peak", peak.centreHz()));
    return plot;
  }

  private static double[] frequencies(ChannelRotation channel, int[] bins) {
    return IntStream.of(bins)
        .mapToDouble(bin -> bin * channel.baselineSpectrum().binHz())
        .toArray();
  }

  private static double[] decibels(ChannelRotation channel, int[] bins) {
    double[] before = channel.baselineSpectrum().raw();
    double[] after = channel.activationSpectrum().raw();
    return IntStream.of(bins)
        .mapToDouble(bin -> 10 * Math.log10(after[bin] / before[bin]))
        .toArray();
  }

  private static XyPlot spectrumAxes(String title) {
    return small(title, Axis.log("Frequency (Hz)"), Axis.log("Density (µV²/Hz)"));
  }

  private static XyPlot small(String title, Axis xAxis, Axis yAxis) {
    return new XyPlot(title, xAxis, yAxis).size(WIDTH_PIXELS, HEIGHT_PIXELS);
  }

  /** From an octave below the fit. */
  private void addCurve(XyPlot plot, String name, SplitSpectrum spectrum, double[] density) {
    int first = (int) Math.ceil(findings.fitRange().lowHz() / 2 / spectrum.binHz());
    plot.trace(
        name,
        first * spectrum.binHz(),
        spectrum.binHz(),
        Arrays.copyOfRange(density, first, density.length));
  }

  /** Faint throughout, and strong where it was fitted. */
  private static void addTypical(XyPlot plot, String name, TypicalSpectrum spectrum) {
    double[] density = spectrum.density();
    double[] fitted = new double[density.length];
    Arrays.setAll(fitted, i -> spectrum.fitted()[i] ? density[i] : Double.NaN);
    plot.line(name, spectrum.hz(), fitted).faintLine(name, spectrum.hz(), density);
  }

  static Plot trend(IntersectionTrend trend) {
    return new XyPlot(
            "Response at " + Bands.text(trend.band()),
            Axis.log("Intersection frequency (Hz)"),
            Axis.linear("Change of power (dB)"))
        .points("", trend.intersectionsHz(), trend.decibels())
        .markY("", 0);
  }

  private static void addLine(XyPlot plot, String name, PowerLaw line, Band range) {
    double[] ends = {range.lowHz(), range.highHz()};
    plot.dashedLine(name, ends, Arrays.stream(ends).map(line::densityAt).toArray());
  }
}
