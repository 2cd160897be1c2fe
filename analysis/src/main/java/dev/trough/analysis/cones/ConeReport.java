package dev.trough.analysis.cones;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Chance;
import dev.trough.analysis.cones.ConeFindings.Component;
import dev.trough.analysis.cones.ConeFindings.Electrode;
import dev.trough.analysis.cones.ConeFindings.Rates;
import dev.trough.analysis.cones.ConeFindings.Shuffled;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.NetPicture;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts the cones of one or more recordings into a report. */
public final class ConeReport {
  private static final int FILES_DRAWN = 5;
  private static final double SIGNIFICANT = 0.05;
  private static final Map<String, String> PUBLISHED_SHUFFLED =
      Map.of("30-50", "13 ± 2.3", "80-150", "17 ± 4.6");

  /** One band of one recording, as results.json has it. */
  record Summary(
      String file,
      String band,
      int events,
      double spacingMillimetres,
      double slowestResolvedMetresPerSecond,
      Apex apex,
      List<String> zone,
      double periodSeconds,
      double periodDeviation,
      Shuffled shuffled,
      Surrogates surrogates) {}

  /**
   * The busiest electrode beside each surrogate's busiest, both in the seconds that were tested.
   *
   * @param correctedP the smallest of any electrode
   */
  record Surrogates(
      int draws,
      double seconds,
      double recordedFramesPerSecond,
      double busiestFramesPerSecond,
      double busiestDeviation,
      double correctedP,
      List<String> aboveChance) {
    static Surrogates of(Chance chance, List<Electrode> electrodes) {
      return new Surrogates(
          chance.draws(),
          chance.seconds(),
          Statistics.quantile(chance.framesPerSecond(), 1),
          chance.busiestFramesPerSecond(),
          chance.busiestDeviation(),
          Statistics.quantile(chance.correctedP(), 0),
          IntStream.range(0, electrodes.size())
              .filter(at -> chance.correctedP()[at] <= SIGNIFICANT)
              .mapToObj(at -> electrodes.get(at).label())
              .toList());
    }

    String verdict() {
      return Double.isNaN(correctedP)
          ? "not tested against chance"
          : Text.format(
              "in %.0f s tested, the busiest has %.1f against %s in surrogates; %s above chance"
                  + " (least corrected p %.2g)",
              seconds,
              recordedFramesPerSecond,
              spread(busiestFramesPerSecond, busiestDeviation, "frames/s"),
              aboveChance.isEmpty() ? "no electrode is" : names(aboveChance),
              correctedP);
    }
  }

  /** The electrode with the most stable frames. */
  record Apex(
      String channel,
      float framesPerSecond,
      float conesPerSecond,
      float metresPerSecond,
      float leadingShare) {}

  private ConeReport() {}

  /** Returns one line of results for each recording and band. */
  public static List<String> write(
      List<Analysed<ConeFindings>> files, boolean asPublished, Report report) {
    List<Summary> summaries = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      Analysed<ConeFindings> file = files.get(index);
      List<Summary> bands = file.result().bands().stream().map(band -> sum(file, band)).toList();
      summaries.addAll(bands);
      if (index < FILES_DRAWN) {
        draw(
            file.result(),
            bands,
            asPublished,
            report.section(file.file()).folded(files.size() > 1));
      }
    }
    if (files.size() > 1) {
      report.section("All recordings").table(overview(summaries, asPublished));
    }
    report.result("bands", summaries);
    ConeTables tables = new ConeTables(files);
    report.attach("cones.tsv", tables::writeSeconds);
    report.tsv("apexes.tsv", tables.electrodes());
    report.tsv("zone.tsv", tables.zones());
    if (files.stream().anyMatch(file -> !file.result().events().isEmpty())) {
      report.tsv("event-mean.tsv", tables.eventMeans());
    }
    report.methods(
        "Phase cones follow the criteria of Ramon et al. (2018). An electrode is an apex when its"
            + " analytic phase leads, or lags, that of all its neighbours. A frame is stable when"
            + " that sign has held, the instantaneous frequency is in the band and the velocity is"
            + " in range. The paper gives no algorithm, so its rates are matched in order of"
            + " magnitude only. This is a research tool, not a diagnostic one.");
    report.methods(
        asPublished
            ? "As published, the baseline is the net's mean on shuffled samples. Shuffling removes"
                + " the correlation between electrodes, so noise alone can far exceed it."
            : "Surrogates keep each electrode's spectrum and the correlation between electrodes,"
                + " but no steady lag. Each electrode's excess over its own surrogates is set"
                + " against the largest excess anywhere in each surrogate, so p is corrected for"
                + " the number of electrodes, though not for bands or files.");
    return summaries.stream().map(summary -> headline(summary, asPublished)).toList();
  }

  private static String headline(Summary summary, boolean asPublished) {
    Apex apex = summary.apex();
    String busiest =
        apex.framesPerSecond() > 0
            ? Text.format(
                "most at %s, %.1f stable frames/s at %.1f m/s",
                Labels.trimmed(apex.channel()), apex.framesPerSecond(), apex.metresPerSecond())
            : "no stable frame";
    return Text.format(
        "%s, %s Hz: %s; %s",
        summary.file(),
        summary.band(),
        busiest,
        asPublished ? "shuffled " + shuffled(summary) : summary.surrogates().verdict());
  }

  private static Summary sum(Analysed<ConeFindings> file, BandMaps band) {
    ConeFindings found = file.result();
    Rates overall = band.overall();
    int top = overall.busiest().orElseThrow();
    double[] periods =
        Statistics.finite(
            IntStream.range(0, Math.max(1, found.events().size()))
                .mapToObj(event -> ZoneCourse.of(band.secondsOf(event), band.zone()))
                .mapToDouble(ZoneCourse::periodSeconds)
                .toArray());
    return new Summary(
        file.file(),
        band.band(),
        found.events().size(),
        found.spacingMillimetres(),
        2 * band.centreHz() * found.spacingMillimetres() / 1000,
        new Apex(
            found.electrodes().get(top).label(),
            overall.framesPerSecond()[top],
            overall.conesPerSecond()[top],
            overall.metresPerSecond()[top],
            overall.leadingShare()[top]),
        Arrays.stream(band.zone()).mapToObj(at -> found.electrodes().get(at).label()).toList(),
        Statistics.mean(periods),
        Statistics.standardDeviation(periods),
        band.shuffled(),
        Surrogates.of(band.chance(), found.electrodes()));
  }

  private static void draw(
      ConeFindings found, List<Summary> summaries, boolean asPublished, Section section) {
    NetPicture net =
        new NetPicture(
            found.electrodes().stream()
                .map(each -> Channel.eeg(each.label()).withPosition(each.position()))
                .toList());
    section
        .fact("Inner electrodes", count(found, Role.INNER))
        .fact("On an edge", count(found, Role.EDGE))
        .fact("Left out", count(found, Role.LEFT_OUT))
        .fact("Spacing", Text.format("%.1f mm", found.spacingMillimetres()))
        .fact("Mains removed", found.mainsHz() > 0 ? Text.number(found.mainsHz()) + " Hz" : "none")
        .fact("Events", Integer.toString(found.events().size()));
    for (int index = 0; index < summaries.size(); index++) {
      Section part = section.subsection(summaries.get(index).band() + " Hz");
      describe(summaries.get(index), asPublished, part);
      new BandFigures(found, found.bands().get(index), net, asPublished).addTo(part);
    }
    section
        .subsection("Principal components")
        .folded(true)
        .figures(
            components(found.components(), net),
            "Before any removal. Name those of blinks or muscle in --drop-components.");
  }

  private static void describe(Summary summary, boolean asPublished, Section section) {
    Apex apex = summary.apex();
    Shuffled shuffled = summary.shuffled();
    section
        .fact("Busiest apex", apex.framesPerSecond() > 0 ? Labels.trimmed(apex.channel()) : "none")
        .fact("Its stable frames", Text.format("%.1f /s", apex.framesPerSecond()))
        .fact("Its velocity", spread(apex.metresPerSecond(), Double.NaN, "m/s"))
        .fact("Zone's period", spread(summary.periodSeconds(), summary.periodDeviation(), "s"))
        .fact("Shuffled period", spread(shuffled.periodSeconds(), Double.NaN, "s"));
    if (asPublished) {
      section.fact("Shuffled", shuffled(summary));
      if (PUBLISHED_SHUFFLED.containsKey(summary.band())) {
        section.fact("The paper's shuffled", PUBLISHED_SHUFFLED.get(summary.band()) + " /s");
      }
    } else {
      Surrogates test = summary.surrogates();
      if (!Double.isNaN(test.correctedP())) {
        section
            .fact("Above chance", test.aboveChance().isEmpty() ? "none" : names(test.aboveChance()))
            .fact("Least corrected p", Text.format("%.2g", test.correctedP()));
      }
      section.text("Stable frames: " + test.verdict() + ".");
    }
    section.text(
        Text.format(
            "The zone is %s. Counts a second apart peak about every 3 s by chance, so read its"
                + " period beside the shuffled one. At this spacing, waves slower than %.1f m/s"
                + " wrap between electrodes and are misjudged.",
            names(summary.zone()), summary.slowestResolvedMetresPerSecond()));
  }

  private static List<Plot> components(List<Component> components, NetPicture net) {
    double largest =
        components.stream()
            .flatMapToDouble(each -> Arrays.stream(each.weights()))
            .map(Math::abs)
            .max()
            .orElse(1);
    ColourScale shared = ColourScale.diverging("weight").range(-largest, largest);
    return components.stream()
        .map(
            each ->
                draw(
                    each,
                    net,
                    each.number() == components.getLast().number() ? shared : shared.withoutBar()))
        .toList();
  }

  private static Plot draw(Component component, NetPicture net, ColourScale colours) {
    String title =
        Text.format(
            "%d: %.1f %% of variance%s",
            component.number(),
            100 * component.varianceShare(),
            component.dropped() ? ", removed" : "");
    return net.small(title, at -> component.weights()[at], colours);
  }

  private static Table overview(List<Summary> summaries, boolean asPublished) {
    Table table =
        new Table(
            "File",
            "Band (Hz)",
            "Busiest apex",
            "Stable frames a second",
            "Period (s)",
            asPublished ? "Shuffled frames a second" : "Least corrected p");
    for (Summary each : summaries) {
      table.row(
          each.file(),
          each.band(),
          Labels.trimmed(each.apex().channel()),
          Math.round(each.apex().framesPerSecond() * 10) / 10.0,
          each.periodSeconds(),
          asPublished ? each.shuffled().framesPerSecond() : each.surrogates().correctedP());
    }
    return table;
  }

  private static String shuffled(Summary summary) {
    return spread(
        summary.shuffled().framesPerSecond(), summary.shuffled().framesDeviation(), "frames/s");
  }

  private static String names(List<String> labels) {
    return Labels.some(labels.stream().map(Labels::trimmed).toList());
  }

  private static String count(ConeFindings found, Role role) {
    return Long.toString(found.electrodes().stream().filter(each -> each.role() == role).count());
  }

  private static String spread(double mean, double deviation, String unit) {
    if (Double.isNaN(mean)) {
      return "n/a";
    }
    return Double.isNaN(deviation)
        ? Text.format("%.1f %s", mean, unit)
        : Text.format("%.1f ± %.1f %s", mean, deviation, unit);
  }
}
