package dev.trough.analysis.coupling;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.RecordingPages;
import dev.trough.analysis.cohort.CohortDesign;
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
import dev.trough.core.internal.label.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Draws the coupling of some recordings into a report. */
public final class CouplingReport {

  private static final int CHANNELS_DRAWN = 6;
  private static final int WIDTH_PIXELS = 320;
  private static final int HEIGHT_PIXELS = 280;
  private static final int WIDE_PIXELS = 650;
  private static final int ROW_PIXELS = 70;

  private CouplingReport() {}

  /** Returns lines of results for the terminal. */
  public static List<String> write(
      List<Analysed<CouplingFindings>> files,
      CohortDesign design,
      boolean asPublished,
      Report report) {
    List<String> contrasts = CouplingGroup.write(design.enrol(files, report::warn), report);
    RecordingPages.add(report, files, summary(files), CouplingReport::draw);
    CouplingTables tables = new CouplingTables(files);
    Table peaks = tables.peaks();
    report
        .section("The strongest pair of each channel")
        .folded(files.size() > 1)
        .table(
            peaks
                .with("measure", column -> Measure.valueOf(column.toUpperCase(Locale.ROOT)).label())
                .shown(
                    "file",
                    "Recording",
                    "channel",
                    "Channel",
                    "measure",
                    "Measure",
                    "phase_hz",
                    "Phase (Hz)",
                    "amplitude_hz",
                    "Amplitude (Hz)",
                    "value",
                    "Strength",
                    "z",
                    "z",
                    "p",
                    "p",
                    "significant",
                    "Significant",
                    "preferred_phase_deg",
                    "Preferred phase (°)"));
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
    return Stream.concat(files.stream().flatMap(CouplingReport::outcomes), contrasts.stream())
        .toList();
  }

  private static Table summary(List<Analysed<CouplingFindings>> files) {
    Table table = new Table("Recording", "Channels", "With coupling", "Strongest");
    files.forEach(
        file ->
            table.row(
                file.file(),
                file.result().channels().size(),
                coupledCount(file.result()),
                describePeak(strongestFirst(file.result()).getFirst())));
    return table;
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
                  Axis.categories(
                      "Channel", contrast.labels().stream().map(Labels::trimmed).toList()),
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
          .subsection(Labels.trimmed(channel.label()))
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
    boolean[][] marks = new boolean[grid.amplitudeBands().size()][grid.phaseBands().size()];
    for (Cell cell : map.significantCells(measure)) {
      marks[cell.pair().amplitude()][cell.pair().phase()] = true;
    }
    double[] values =
        map.cells().stream().mapToDouble(cell -> cell.score(measure).value()).toArray();
    return heatMap(measure.label(), grid, values, ColourScale.sequential(""))
        .mark(marks)
        .size(WIDTH_PIXELS, HEIGHT_PIXELS);
  }

  /** The values are in the order of the grid's pairs. Invalid pairs stay blank. */
  static HeatMap heatMap(String title, CouplingGrid grid, double[] values, ColourScale colours) {
    double[][] rows = new double[grid.amplitudeBands().size()][grid.phaseBands().size()];
    List<CouplingGrid.Pair> pairs = grid.pairs();
    for (int i = 0; i < values.length; i++) {
      rows[pairs.get(i).amplitude()][pairs.get(i).phase()] =
          grid.isValid(pairs.get(i)) ? values[i] : Double.NaN;
    }
    return new HeatMap(
            title,
            Axis.linear("Phase frequency (Hz)"),
            Axis.linear("Amplitude frequency (Hz)"),
            rows,
            colours)
        .at(centres(grid.phaseBands()), centres(grid.amplitudeBands()));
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
        Labels.trimmed(channel.label()),
        Text.number(map.grid().phaseHz(peak.pair())),
        carrier.hz(),
        Math.floor(carrier.lowHz()),
        Math.ceil(carrier.highHz()),
        peak.ozkurt().z());
  }

  private static String describe(PowerContrast contrast) {
    return Text.format(
        "%s contact of interest: %s",
        contrast.name(), Labels.trimmed(contrast.labels().get(contrast.contactOfInterest())));
  }

  static double[] centres(List<Band> bands) {
    return bands.stream().mapToDouble(Band::centreHz).toArray();
  }
}
