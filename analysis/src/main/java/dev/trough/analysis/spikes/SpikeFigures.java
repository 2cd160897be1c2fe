package dev.trough.analysis.spikes;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.NetPicture;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Example;
import dev.trough.analysis.spikes.SpikeFindings.Shapes;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import java.util.ArrayList;
import java.util.List;

/** The plots of one recording's spikes. */
final class SpikeFigures {
  private static final int SMALL_WIDTH = 320;
  private static final int HEIGHT = 240;
  private static final int MOST_BARS = 64;
  private static final int FEWEST_MAPPED = 3;
  private static final int FEWEST_BINS = 5;
  private static final int MOST_BINS = 30;

  private SpikeFigures() {}

  static void addTo(Section section, SpikeFindings found, double pathologicalPerMinute) {
    section.figure(
        rates(found.channels(), pathologicalPerMinute),
        "The detector's rate on each channel, or on the busiest " + MOST_BARS + ".");
    addRateMap(section, found);
    if (found.spikes().isEmpty()) {
      return;
    }
    section.figure(timeline(found), "One point for each spike that could be measured.");
    section.figures(
        Feature.ALL.stream().map(feature -> histogram(feature, found)).toList(),
        "The features of all spikes, each measured at its contact of interest.");
    for (int index = 0; index < found.shapes().size(); index++) {
      Shapes shapes = found.shapes().get(index);
      section
          .subsection(
              Text.format(
                  "At %s, pointing %s (n = %d)",
                  Labels.trimmed(shapes.contact()),
                  shapes.mean()[Waveform.BEFORE_MILLIS] > 0 ? "up" : "down",
                  shapes.spikes()))
          .folded(index > 0)
          .figure(
              waveformPlot("Mean spike", Plot.HALF_WIDTH)
                  .trace("", -Waveform.BEFORE_MILLIS, 1, shapes.mean()),
              "The mean at the contact of interest, aligned on the peak.")
          .figures(
              shapes.examples().stream().map(SpikeFigures::single).toList(),
              "Single spikes from all over the recording. Features come from the denoised curve.");
    }
  }

  private static void addRateMap(Section section, SpikeFindings found) {
    List<ChannelRate> rates = found.channels();
    if (rates.stream().filter(rate -> rate.position() != null).count() < FEWEST_MAPPED) {
      section.text("A map of the rates needs positions: give --positions.");
      return;
    }
    NetPicture net =
        new NetPicture(
            rates.stream()
                .map(rate -> Channel.eeg(rate.channel()).withPosition(rate.position()))
                .toList());
    double[] perMinute =
        rates.stream()
            .mapToDouble(
                rate -> found.detected() ? rate.perMinute() : 60 * rate.spikes() / found.seconds())
            .toArray();
    ColourScale colours =
        ColourScale.sequential("per minute")
            .range(0, Math.max(1, Statistics.quantile(perMinute, 1)));
    section.figure(
        net.large("Spikes a minute", at -> perMinute[at], colours),
        (found.detected() ? "The detector's spikes" : "Your marks")
            + ", on every channel that they involve and that has a position.");
  }

  private static Plot rates(List<ChannelRate> channels, double limit) {
    List<ChannelRate> shown = new ArrayList<>(channels);
    if (shown.size() > MOST_BARS) {
      shown.sort((first, second) -> Long.compare(second.detections(), first.detections()));
      shown = shown.subList(0, MOST_BARS);
    }
    return new XyPlot(
            "Detections a minute",
            Axis.categories(
                "", shown.stream().map(rate -> Labels.trimmed(rate.channel())).toList()),
            Axis.linear("per minute").range(0, Double.NaN))
        .size(Plot.FULL_WIDTH, HEIGHT)
        .bars("", shown.stream().mapToDouble(ChannelRate::perMinute).toArray())
        .markY("Pathological above", limit);
  }

  private static Plot timeline(SpikeFindings found) {
    return new XyPlot(
            "Spikes over time",
            Axis.linear("Time (s)").range(0, found.seconds()),
            Axis.linear("Amplitude (µV)"))
        .size(Plot.FULL_WIDTH, HEIGHT)
        .points(
            "",
            found.spikes().stream().mapToDouble(SpikeFindings.Spike::onset).toArray(),
            found.spikes().stream()
                .mapToDouble(spike -> spike.features().amplitudeMicrovolts())
                .toArray());
  }

  private static Plot histogram(Feature feature, SpikeFindings found) {
    double[] values = feature.of(found.spikes());
    int bins = Math.clamp((int) (2 * Math.sqrt(values.length)), FEWEST_BINS, MOST_BINS);
    return new XyPlot(feature.title(), Axis.linear(feature.title()), Axis.linear("Spikes"))
        .size(SMALL_WIDTH, HEIGHT)
        .histogram("", values, bins);
  }

  private static Plot single(Example example) {
    return waveformPlot(Text.format("%.3f s", example.onset()), SMALL_WIDTH)
        .colour("Recorded", Colour.GREY)
        .trace("Recorded", -Waveform.BEFORE_MILLIS, 1, example.recorded())
        .trace("Denoised", -Waveform.BEFORE_MILLIS, 1, example.denoised());
  }

  private static XyPlot waveformPlot(String title, int widthPixels) {
    return new XyPlot(title, Axis.linear("Time from the peak (ms)"), Axis.linear("µV"))
        .size(widthPixels, HEIGHT);
  }
}
