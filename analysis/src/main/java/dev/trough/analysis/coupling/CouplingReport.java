package dev.trough.analysis.coupling;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.HeatMap;
import dev.trough.analysis.report.plot.StackedPlot;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Draws the coupling of some recordings into a report. */
public final class CouplingReport {
  private static final int RECORDINGS_DRAWN = 20;
  private static final int CHANNELS_DRAWN = 6;
  private static final int WIDTH_PIXELS = 320;
  private static final int HEIGHT_PIXELS = 280;
  private static final int WIDE_PIXELS = 650;
  private static final int ROW_PIXELS = 70;

  private CouplingReport() {}

  /** Returns lines of results for the terminal. */
  public static List<String> write(
      List<Analysed<CouplingFindings>> files, boolean asPublished, Report report) {
    for (Analysed<CouplingFindings> file : files.stream().limit(RECORDINGS_DRAWN).toList()) {
      draw(file.result(), report.section(file.file()).folded(files.size() > 1));
    }
    CouplingTables tables = new CouplingTables(files);
    Table peaks = tables.peaks();
    report.section("The strongest pair of each channel").table(peaks);
    report.attach("comodulogram.tsv", tables.streamed(CouplingTables::comodulograms));
    report.tsv("peaks.tsv", peaks);
    report.tsv("amplitude_by_phase.tsv", tables.amplitudeByPhase());
    report.attach("over_time.tsv", tables.streamed(CouplingTables::overTime));
    report.result("peaks", peaks);
    Table contacts = tables.contacts();
    if (!contacts.isEmpty()) {
      report.tsv("contacts.tsv", contacts);
      report.result("contacts", contacts);
    }
    report.methods(
        "Phase and amplitude come from zero-phase analytic bands; 0° is the slow rhythm's peak."
            + " Canolty's and Özkurt's values are scored against random time lags, and Tort's index"
            + " over 18 phase bins against the 44 derangements of five segments. Significance is by"
            + " Bonferroni's correction over the valid frequency pairs of all channels of a"
            + " recording.");
    report.methods(
        asPublished
            ? "As published, p is the normal tail of z, and the amplitude frequency is the centre"
                + " of the strongest band."
            : "Each p allows for the skew of chance coupling. The amplitude frequency of a"
                + " significant peak is the mean instantaneous frequency of the modulated part of"
                + " the power, with a 95 % jackknife interval. Elsewhere it is the centre of the"
                + " strongest band, with that band's edges.");
    if (asPublished) {
      report.warn(
          "the normal tail of z often calls pure noise significant; leave out --as-published to"
              + " test the coupling");
    }
    return files.stream().flatMap(CouplingReport::outcomes).toList();
  }

  private static void draw(CouplingFindings findings, Section section) {
    List<ChannelCoupling> ranked = strongestFirst(findings);
    section
        .fact("Channels with coupling", coupledCount(findings) + " of " + ranked.size())
        .fact("Frequency pairs", Integer.toString(ranked.getFirst().comodulogram().cells().size()))
        .fact("Strongest", describePeak(ranked.getFirst()));
    for (PowerContrast contrast : findings.contrasts()) {
      section.figure(
          new XyPlot(
                  describe(contrast),
                  Axis.categories("Channel", contrast.labels()),
                  Axis.linear("Power difference (µV²)"))
              .bars("", contrast.differences())
              .size(WIDTH_PIXELS + WIDE_PIXELS, HEIGHT_PIXELS),
          "Power in the first condition less that in the second.");
    }
    if (ranked.size() > CHANNELS_DRAWN) {
      section.text("The " + CHANNELS_DRAWN + " strongest channels follow; the tables hold all.");
    }
    for (ChannelCoupling channel : ranked.stream().limit(CHANNELS_DRAWN).toList()) {
      section
          .subsection(channel.label())
          .figures(
              Stream.of(Measure.values())
                  .map(measure -> heatMap(channel.comodulogram(), measure))
                  .toList(),
              "Dots mark significant pairs. Invalid pairs are blank.")
          .figures(
              closerLook(channel),
              Text.format(
                  "%s, and in windows of %s s.",
                  describePeak(channel), Text.number(findings.windowSeconds())));
    }
  }

  private static Plot heatMap(Comodulogram map, Measure measure) {
    CouplingGrid grid = map.grid();
    double[][] values = new double[grid.amplitudeBands().size()][grid.phaseBands().size()];
    boolean[][] marks = new boolean[values.length][values[0].length];
    for (Cell cell : map.cells()) {
      CouplingGrid.Pair pair = cell.pair();
      values[pair.amplitude()][pair.phase()] =
          grid.isValid(pair) ? cell.score(measure).value() : Double.NaN;
      marks[pair.amplitude()][pair.phase()] = map.significant(cell, measure);
    }
    return new HeatMap(
            measure.label(),
            Axis.linear("Phase frequency (Hz)"),
            Axis.linear("Amplitude frequency (Hz)"),
            values,
            ColourScale.sequential(""))
        .at(centres(grid.phaseBands()), centres(grid.amplitudeBands()))
        .mark(marks)
        .size(WIDTH_PIXELS, HEIGHT_PIXELS);
  }

  private static List<Plot> closerLook(ChannelCoupling channel) {
    double binDegrees = Measure.DEGREES_PER_BIN;
    List<Plot> plots = new ArrayList<>();
    plots.add(
        new XyPlot(
                "Amplitude by phase",
                Axis.linear("Phase (°; 180 is the trough)"),
                Axis.linear("Mean amplitude (µV)"))
            .bars(
                "",
                XyPlot.steps(binDegrees / 2, binDegrees, Measure.PHASE_BINS),
                channel.amplitudeByPhase(),
                binDegrees)
            .size(WIDTH_PIXELS, HEIGHT_PIXELS));
    if (channel.courseSeconds().length > 1) {
      StackedPlot overTime =
          new StackedPlot("Coupling over time", Axis.linear("Time (s)"))
              .size(WIDE_PIXELS, ROW_PIXELS);
      Measure[] measures = Measure.values();
      for (int i = 0; i < measures.length; i++) {
        overTime
            .row(measures[i].label(), Axis.linear(""))
            .line("", channel.courseSeconds(), channel.courses()[i]);
      }
      plots.add(overTime);
    }
    return plots;
  }

  private static Stream<String> outcomes(Analysed<CouplingFindings> file) {
    CouplingFindings findings = file.result();
    String coupling =
        Text.format(
            "significant coupling on %d of %d channels; strongest is %s",
            coupledCount(findings),
            findings.channels().size(),
            describePeak(strongestFirst(findings).getFirst()));
    return Stream.concat(
            Stream.of(coupling), findings.contrasts().stream().map(CouplingReport::describe))
        .map(line -> file.file() + ": " + line);
  }

  private static List<ChannelCoupling> strongestFirst(CouplingFindings findings) {
    return findings.channels().stream()
        .sorted(Comparator.comparingDouble(channel -> channel.comodulogram().peak().ozkurt().p()))
        .toList();
  }

  private static long coupledCount(CouplingFindings findings) {
    return findings.channels().stream()
        .map(ChannelCoupling::comodulogram)
        .filter(map -> map.significant(map.peak(), Measure.OZKURT))
        .count();
  }

  private static String describePeak(ChannelCoupling channel) {
    Comodulogram map = channel.comodulogram();
    Cell peak = map.peak();
    Carrier carrier = channel.carrier(Measure.OZKURT);
    return Text.format(
        "%s, %s Hz × %.0f Hz (%.0f-%.0f Hz; z = %.1f)",
        channel.label(),
        Text.number(map.grid().phaseHz(peak.pair())),
        carrier.hz(),
        Math.floor(carrier.lowHz()),
        Math.ceil(carrier.highHz()),
        peak.ozkurt().z());
  }

  private static String describe(PowerContrast contrast) {
    return Text.format(
        "%s contact of interest: %s",
        contrast.name(), contrast.labels().get(contrast.contactOfInterest()));
  }

  private static double[] centres(List<Band> bands) {
    return bands.stream().mapToDouble(Band::centreHz).toArray();
  }
}
