package dev.trough.workstation.report;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.report.plot.LanePlot;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.internal.artefact.Artefact;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.stretch.BadMarks;
import dev.trough.formats.internal.usable.SignalAccount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A recording's gaps, faults, artefacts and markers over time. It is told seconds of the file. */
final class SignalTimeline {
  private static final int MOST_ELECTRODES = 16;
  private static final int MOST_MARKER_NAMES = 12;
  private static final double LONGEST_IN_SECONDS = 600;

  private final FileRecording recording;
  private final double unitSeconds;
  private final LanePlot plot;
  private final LanePlot.Bars gaps;
  private final List<LanePlot.Bars> faults;

  SignalTimeline(FileRecording recording) {
    this.recording = recording;
    double end = secondsAt(recording.samples());
    unitSeconds = end > LONGEST_IN_SECONDS ? 60 : 1;
    plot =
        new LanePlot(
            "Timeline",
            unitSeconds == 1 ? "Time (s)" : "Time (min)",
            recording.startSeconds() / unitSeconds,
            end / unitSeconds);
    gaps = plot.add("Gaps and pauses", Colour.BLACK, plot.new Bars());
    faults = Stream.generate(() -> plot.new Bars()).limit(recording.info().channelCount()).toList();
  }

  private double secondsAt(long sample) {
    return recording.startSeconds() + sample / recording.info().rateHz();
  }

  private void cover(LanePlot.Bars bars, long start, long end) {
    bars.cover(secondsAt(start) / unitSeconds, secondsAt(end) / unitSeconds);
  }

  void onGap(long start, long end) {
    cover(gaps, start, end);
  }

  void onFault(int channel, long start, long end) {
    cover(faults.get(channel), start, end);
  }

  /** {@code worstFirst} are the electrodes' indices. */
  void addTo(Report report, SignalAccount account, List<Integer> worstFirst) {
    recording.segmentStarts().stream().skip(1).forEach(start -> onGap(start, start));
    addStretches(account);
    int unnamed = addElectrodes(worstFirst);
    Table markers = addMarkers();
    Section section =
        report
            .section("Timeline")
            .figure(
                plot,
                "An electrode has a lane if it was marked bad, or was ever missing, railed, flat"
                    + " or noisy. However brief something was, it is drawn a pixel wide."
                    + (unnamed > 0
                        ? " " + unnamed + " more such electrodes are in the table."
                        : ""));
    report.result("markers", markers);
    if (!markers.isEmpty()) {
      section.subsection("Markers").folded(true).table(markers);
    }
  }

  private void addStretches(SignalAccount account) {
    Map<String, LanePlot.Bars> lanes = new HashMap<>();
    account
        .leftOut()
        .forEach(it -> lanes.put(it.reason(), plot.add(it.reason(), Colour.GREY, plot.new Bars())));
    for (Artefact kind : account.searched() ? Artefact.values() : new Artefact[0]) {
      lanes.computeIfAbsent(kind.words(), name -> plot.add(name, Colour.ORANGE, plot.new Bars()));
    }
    for (SignalAccount.Entry entry : account.stretches()) {
      double end = entry.onsetSeconds() + entry.durationSeconds();
      Objects.requireNonNull(lanes.get(entry.reason()))
          .cover(entry.onsetSeconds() / unitSeconds, end / unitSeconds);
    }
  }

  private int addElectrodes(List<Integer> worstFirst) {
    List<Channel> channels = recording.info().channels();
    worstFirst.stream()
        .filter(index -> channels.get(index).bad())
        .forEach(index -> onFault(index, 0, recording.samples()));
    BadMarks.in(recording).stream()
        .filter(mark -> worstFirst.contains(mark.channel()))
        .forEach(
            mark -> onFault(mark.channel(), mark.sample(), mark.sample() + mark.lengthSamples()));
    List<Integer> faulty =
        worstFirst.stream().filter(index -> !faults.get(index).isEmpty()).toList();
    faulty.stream()
        .limit(MOST_ELECTRODES)
        .forEach(
            index ->
                plot.add(
                    Labels.trimmed(channels.get(index).label()),
                    Colour.VERMILION,
                    faults.get(index)));
    return Math.max(0, faulty.size() - MOST_ELECTRODES);
  }

  /** A run words each change of each electrode differently, which would use up the lanes. */
  private static String nameOf(Marker marker) {
    if (marker.type().equals(RunMarkers.ELECTRODE_TYPE)) {
      return marker.type();
    }
    return marker.alias().isEmpty() ? marker.text() : marker.alias();
  }

  private Table addMarkers() {
    Map<String, List<Marker>> byName = new TreeMap<>();
    for (Marker marker : recording.markers()) {
      if (marker.text().startsWith(RunMarkers.GAP_TYPE)) {
        onGap(marker.sample(), marker.sample() + marker.lengthSamples());
      }
      if (!Draft.isBoundary(marker.text())) {
        byName.computeIfAbsent(nameOf(marker), _ -> new ArrayList<>()).add(marker);
      }
    }
    Table table = new Table("Marker", "Count", "First (s)", "Last (s)");
    LanePlot.Bars others = plot.new Bars();
    int lanes = 0;
    for (Map.Entry<String, List<Marker>> each :
        byName.entrySet().stream()
            .sorted(Comparator.comparingInt(it -> -it.getValue().size()))
            .toList()) {
      List<Marker> markers = each.getValue();
      table.row(
          each.getKey(),
          markers.size(),
          secondsAt(markers.getFirst().sample()),
          secondsAt(markers.getLast().sample()));
      if (!BadMarks.isBad(markers.getFirst())) {
        LanePlot.Bars bars =
            lanes++ < MOST_MARKER_NAMES
                ? plot.add(each.getKey(), Colour.BLUE, plot.new Bars())
                : others;
        markers.forEach(it -> cover(bars, it.sample(), it.sample() + it.lengthSamples()));
      }
    }
    if (!others.isEmpty()) {
      plot.add("other markers", Colour.BLUE, others);
    }
    return table;
  }
}
