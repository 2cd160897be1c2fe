package dev.trough.workstation.report;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.HeatMap;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.Arrays;
import java.util.List;

/** Draws each electrode's spectrum, from pieces all over a recording. */
final class ElectrodeSpectra {
  private static final double PIECE_SECONDS = 2;
  private static final int MOST_PIECES = 150;
  private static final int SHORTEST_PIECE_SAMPLES = 16;

  /** Bounds the memory that a piece of all electrodes takes. */
  private static final int MOST_VALUES = 1 << 22;

  private static final double HIGHEST_HZ = 160;
  private static final int ROW_HEIGHT = 15;
  private static final int FRAME_HEIGHT = 80;
  private static final int PLOT_HEIGHT = 340;

  private ElectrodeSpectra() {}

  static void addTo(Section section, Recording recording, List<Integer> electrodes) {
    double rateHz = recording.info().rateHz();
    long longest = Stretch.allOf(recording).stream().mapToLong(Stretch::length).max().orElse(0);
    int length =
        (int)
            Math.min(
                Math.min(longest, MOST_VALUES / electrodes.size()),
                Math.round(PIECE_SECONDS * rateHz));
    if (length < SHORTEST_PIECE_SAMPLES) {
      section.text("It is too short for a spectrum.");
      return;
    }
    int bins = (int) Math.max(2, Math.min(length / 2 - 1, HIGHEST_HZ * length / rateHz));
    double[] hz = XyPlot.steps(rateHz / length, rateHz / length, bins);
    double[][] decibels =
        measure(recording, electrodes, length).stream()
            .map(
                welch ->
                    Arrays.stream(welch.spectrum().density(), 1, bins + 1)
                        .map(power -> power > 0 ? 10 * Math.log10(power) : Double.NaN)
                        .toArray())
            .toArray(double[][]::new);
    List<String> labels =
        electrodes.stream().map(recording.info().labels()::get).map(Labels::trimmed).toList();
    String unit = "dB re 1 µV²/Hz";
    XyPlot curves =
        new XyPlot(
                "Spectra",
                Axis.linear("Frequency (Hz)").range(0, hz[bins - 1]),
                Axis.linear("Power (" + unit + ")"))
            .size(Plot.FULL_WIDTH, PLOT_HEIGHT);
    Arrays.stream(decibels).forEach(curve -> curves.faintLine("", hz, curve));
    double[] median = new double[bins];
    Arrays.setAll(
        median,
        bin ->
            Statistics.median(
                Arrays.stream(decibels)
                    .mapToDouble(it -> it[bin])
                    .filter(Double::isFinite)
                    .toArray()));
    double[][] excess = new double[decibels.length][bins];
    for (int row = 0; row < excess.length; row++) {
      double[] own = decibels[row];
      Arrays.setAll(excess[row], bin -> own[bin] - median[bin]);
    }
    section.figure(
        curves.line("median", hz, median),
        "One line for each electrode, as recorded, without what is ruled out.");
    if (labels.size() > 1) {
      section.figure(
          new HeatMap(
                  "Each electrode against the median",
                  Axis.linear("Frequency (Hz)"),
                  Axis.categories("", labels),
                  excess,
                  ColourScale.diverging("dB").range(-20, 20))
              .at(hz, XyPlot.steps(0, 1, labels.size()))
              .size(
                  Plot.FULL_WIDTH,
                  Math.max(PLOT_HEIGHT / 2, FRAME_HEIGHT + ROW_HEIGHT * labels.size())),
          "Muscle is red from 20 Hz up, and a poor contact at the lowest frequencies and at mains."
              + " Grey is flat or missing.");
    }
  }

  private static List<Welch> measure(Recording recording, List<Integer> electrodes, int length) {
    List<Welch> spectra =
        electrodes.stream().map(_ -> new Welch(recording.info().rateHz(), length)).toList();
    List<Stretch> stretches = Stretch.allOf(recording);
    long every =
        Math.ceilDiv(stretches.stream().mapToLong(it -> it.length() / length).sum(), MOST_PIECES);
    double[][] pieces = new double[electrodes.size()][length];
    float[] frame = new float[recording.info().channelCount()];
    long index = 0;
    for (Stretch stretch : stretches) {
      for (long start = stretch.start(); start + length <= stretch.end(); start += length) {
        if (index++ % every != 0) {
          continue;
        }
        recording.seek(start);
        for (int sample = 0; sample < length; sample++) {
          recording.read(frame, 1);
          for (int i = 0; i < pieces.length; i++) {
            pieces[i][sample] = frame[electrodes.get(i)];
          }
        }
        for (int i = 0; i < pieces.length; i++) {
          spectra.get(i).startStretch();
          spectra.get(i).add(pieces[i]);
        }
      }
    }
    return spectra;
  }
}
