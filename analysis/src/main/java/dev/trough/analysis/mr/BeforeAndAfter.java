package dev.trough.analysis.mr;

import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.StackedPlot;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The middle of a scan as recorded and as cleaned: what the report shows of the signal itself. */
public final class BeforeAndAfter {
  private static final double TRACE_SECONDS = 4;
  private static final int TRACE_CHANNELS = 3;
  private static final double SPECTRUM_SECONDS = 60;
  private static final double WINDOW_SECONDS = 8;
  private static final double SHOWN_SHARE_OF_RATE = 0.42;

  private final Plot traces;
  private final Plot spectra;
  private final Map<Integer, Double> microvoltsBefore;
  private final Map<Integer, Double> microvoltsAfter;

  BeforeAndAfter(WorkingCopy copy, List<Integer> channels, Span scan, double outputHz) {
    Band band = new Band(1, SHOWN_SHARE_OF_RATE * Math.min(outputHz, copy.rateHz()));
    Map<Integer, Spectrum> before = spectraOf(copy::raw, channels, scan);
    Map<Integer, Spectrum> after = spectraOf(copy::cleaned, channels, scan);
    microvoltsBefore = rms(before, band);
    microvoltsAfter = rms(after, band);
    traces = drawTraces(copy, channels, scan.middle((int) (TRACE_SECONDS * copy.rateHz())));
    XyPlot plot =
        new XyPlot(
            "Spectra",
            Axis.linear("Frequency (Hz)").range(0, band.highHz()),
            Axis.log("Power (µV²/Hz)"));
    drawMedian(plot, "Before", List.copyOf(before.values()), band);
    drawMedian(plot, "After", List.copyOf(after.values()), band);
    spectra = plot;
  }

  Plot traces() {
    return traces;
  }

  Plot spectra() {
    return spectra;
  }

  /** The RMS from 1 Hz to the top of the output's band; NaN for a channel that was not measured. */
  public double microvoltsBefore(int channel) {
    return microvoltsBefore.getOrDefault(channel, Double.NaN);
  }

  public double microvoltsAfter(int channel) {
    return microvoltsAfter.getOrDefault(channel, Double.NaN);
  }

  private static Map<Integer, Spectrum> spectraOf(
      IntFunction<DiskTrace> traces, List<Integer> channels, Span scan) {
    return channels.parallelStream()
        .collect(Collectors.toMap(channel -> channel, each -> spectrum(traces.apply(each), scan)));
  }

  private static Spectrum spectrum(DiskTrace trace, Span scan) {
    double[] signal = trace.read(scan.middle(trace.samples(SPECTRUM_SECONDS)));
    int window = Math.min(trace.samples(WINDOW_SECONDS), Integer.highestOneBit(signal.length));
    return Welch.of(signal, trace.rateHz(), window);
  }

  private static Map<Integer, Double> rms(Map<Integer, Spectrum> spectra, Band band) {
    return spectra.entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                entry -> Math.sqrt(entry.getValue().mean(band) * band.widthHz())));
  }

  private static void drawMedian(XyPlot plot, String name, List<Spectrum> spectra, Band band) {
    Spectrum first = spectra.getFirst();
    double[] medians = new double[first.endBin(band) - 1];
    Arrays.setAll(
        medians,
        bin ->
            Statistics.median(spectra.stream().mapToDouble(s -> s.density()[bin + 1]).toArray()));
    plot.trace(name, first.binHz(), first.binHz(), medians);
  }

  private static Plot drawTraces(WorkingCopy copy, List<Integer> channels, Span span) {
    StackedPlot plot = new StackedPlot("Traces", Axis.linear("Time (s)"));
    double startSeconds = copy.secondsAt(span.start());
    double stepSeconds = 1 / copy.rateHz();
    for (int i = 0; i < channels.size(); i += Math.ceilDiv(channels.size(), TRACE_CHANNELS)) {
      int channel = channels.get(i);
      String label = copy.input().channels().get(channel).label();
      plot.row(label + " before", Axis.linear("µV"))
          .trace("", startSeconds, stepSeconds, ArrayMath.centred(copy.raw(channel).read(span)));
      plot.row(label + " after", Axis.linear("µV"))
          .trace(
              "", startSeconds, stepSeconds, ArrayMath.centred(copy.cleaned(channel).read(span)));
    }
    return plot;
  }
}
