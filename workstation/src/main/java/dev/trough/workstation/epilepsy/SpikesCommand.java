package dev.trough.workstation.epilepsy;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.spikes.Mark;
import dev.trough.analysis.spikes.SpikeAnalysis;
import dev.trough.analysis.spikes.SpikeFindings;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeReport;
import dev.trough.analysis.spikes.SpikeSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.analyze.BatchCommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.EventOptions;
import dev.trough.workstation.mss.ConditioningOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trough analyze spikes}. */
@Command(
    name = "spikes",
    description = "Detect epileptic spikes, or take your own marks, and measure each one.",
    footer = {
      "%nA research tool: detections are an algorithm's, not a diagnosis.",
      "%nExamples:",
      "  trough analyze spikes ecog.edf --out spikes",
      "  trough analyze spikes seeg.vhdr --reference bipolar --out spikes",
      "  trough analyze spikes ecog.edf --events marks.tsv --contact G12 --out shapes"
    })
public final class SpikesCommand extends BatchCommand<SpikeFindings> {
  private static final double MILLIS_PER_SECOND = 1000;

  @Mixin private ConditioningOptions conditioning;
  @Mixin private EventOptions events;
  @Mixin private DetectorOptions detector;

  @Option(
      names = "--join",
      paramLabel = "MS",
      defaultValue = "5",
      description = "Detections on several channels this close are one. Default: ${DEFAULT-VALUE}.")
  private double joinMillis;

  @Option(
      names = "--pathological",
      paramLabel = "PER_MINUTE",
      defaultValue = "8.5",
      description = "Flag the channels above this rate. Default: ${DEFAULT-VALUE}.")
  private double pathologicalPerMinute;

  @Option(
      names = "--high-pass",
      paramLabel = "HZ",
      defaultValue = "3",
      description = "For finding peaks and field extent. Default: ${DEFAULT-VALUE}.")
  private double highPassHz;

  @Option(
      names = "--peak-reach",
      paramLabel = "MS",
      defaultValue = "24",
      description = "How far a mark may move to its peak. Default: ${DEFAULT-VALUE}.")
  private double peakReachMillis;

  @Option(
      names = "--contact",
      paramLabel = "LABEL",
      description = "Measure every spike here. Default: where its group's mean is largest.")
  private @Nullable String contact;

  @Option(
      names = "--as-published",
      description =
          "Keep look-alikes, and measure as the thesis does, which about halves amplitudes.")
  private boolean asPublished;

  public SpikesCommand() {
    super("Spikes", SpikeFindings.class);
  }

  @Override
  protected boolean keepsFileTime() {
    return true;
  }

  @Override
  protected void checkSettings() {
    settings();
    conditioning.settings();
  }

  @Override
  protected SpikeFindings analyzeOne(Recording recording, Consumer<String> warn)
      throws IOException {
    conditioning.nameNeighbours(recording, warn);
    Recording conditioned = ConditionedRecording.withNaN(recording, conditioning.settings());
    List<Mark> marks = Mark.of(events.choice().in(recording), conditioned, warn);
    SpikeAnalysis analysis = new SpikeAnalysis(conditioned, settings(), warn);
    return marks.isEmpty() ? analysis.detect() : analysis.measure(marks);
  }

  @Override
  protected void summarize(
      List<Analysed<SpikeFindings>> results, Report report, Terminal terminal) {
    SpikeReport.write(results, settings(), report);
    for (Analysed<SpikeFindings> each : results) {
      List<ChannelRate> channels = each.result().channels();
      String line =
          Text.format(
              "%s: %d spikes; %d of %d channels above %s a minute; %d look-alikes set aside",
              each.file(),
              each.result().spikes().size(),
              channels.stream().filter(ChannelRate::pathological).count(),
              channels.size(),
              Text.number(pathologicalPerMinute),
              each.result().lookAlikes().size());
      terminal.print(line);
    }
  }

  private SpikeSettings settings() {
    return new SpikeSettings(
        detector.criteria(),
        Ranges.within("--join", joinMillis, 0, 500) / MILLIS_PER_SECOND,
        Ranges.positive("--pathological", pathologicalPerMinute),
        Ranges.within("--high-pass", highPassHz, 1, 20),
        Ranges.within("--peak-reach", peakReachMillis, 0, 200) / MILLIS_PER_SECOND,
        asPublished,
        Optional.ofNullable(contact));
  }
}
