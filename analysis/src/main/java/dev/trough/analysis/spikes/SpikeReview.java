package dev.trough.analysis.spikes;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.ReviewSheet;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ChannelTraces;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Sketch;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import dev.trough.core.internal.label.Labels;
import java.util.List;
import java.util.stream.Stream;

/** The part of the report where each spike is seen across channels, and accepted or rejected. */
final class SpikeReview {
  /** Of the spikes, and again of the look-alikes: some 8 kB of the page each. */
  static final int MOST_SHOWN = 1000;

  private SpikeReview() {}

  static void addTo(Report report, List<Analysed<SpikeFindings>> files) {
    Table table = SpikeTables.spikes(files, SpikeReview::candidates);
    if (table.isEmpty()) {
      return;
    }
    ReviewSheet sheet = new ReviewSheet("reviewed.tsv", table);
    int spikes = 0;
    int lookAlikes = 0;
    int unseen = 0;
    for (Analysed<SpikeFindings> file : files) {
      for (Spike spike : candidates(file.result())) {
        boolean accepted = spike.lookAlike() == LookAlike.NONE;
        int ofItsKind = accepted ? ++spikes : ++lookAlikes;
        if (ofItsKind > MOST_SHOWN) {
          sheet.passOn(accepted);
          unseen++;
        } else {
          sheet.show(picture(spike, files.size() > 1 ? file.file() : ""), words(spike), accepted);
        }
      }
    }
    Section section =
        report
            .section("Review")
            .text(
                "Click a spike to accept or reject it, then save the table and give it to any"
                    + " command as --events reviewed.tsv. Look-alikes follow the spikes and start"
                    + " as rejected. Blue channels are those where it was found.");
    if (unseen > 0) {
      section.warning(
          unseen
              + " more are not shown and are saved as they stand; review fewer files, channels or"
              + " minutes at a time.");
    }
    section.review(sheet);
  }

  private static List<Spike> candidates(SpikeFindings found) {
    return Stream.concat(found.spikes().stream(), found.lookAlikes().stream()).toList();
  }

  private static Plot picture(Spike spike, String file) {
    String title = Text.format("%.3f s, %s", spike.onset(), Labels.trimmed(spike.channel()));
    ChannelTraces traces =
        new ChannelTraces(
            file.isEmpty() ? title : title + ", " + ending(file),
            -Sketch.BEFORE_SECONDS,
            Sketch.AFTER_SECONDS);
    for (Sketch sketch : spike.sketches()) {
      Colour colour = spike.channels().contains(sketch.channel()) ? Colour.BLUE : Colour.GREY;
      traces.add(Labels.trimmed(sketch.channel()), sketch.microvolts(), colour);
    }
    return traces;
  }

  private static String ending(String file) {
    int room = 20;
    return file.length() <= room ? file : "…" + file.substring(file.length() - room);
  }

  private static String words(Spike spike) {
    Features features = spike.features();
    if (spike.lookAlike() != LookAlike.NONE) {
      return "Looks like " + spike.lookAlike().word();
    }
    return features.polarity() == 0
        ? "Not measured"
        : Text.format(
            "%.0f µV, %.0f ms wide at %s",
            features.polarity() * features.amplitudeMicrovolts(),
            features.widthMillis(),
            Labels.trimmed(features.contact()));
  }
}
