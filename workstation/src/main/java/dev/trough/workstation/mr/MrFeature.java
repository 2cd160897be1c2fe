package dev.trough.workstation.mr;

import dev.trough.analysis.mr.Findings;
import dev.trough.analysis.report.Text;
import dev.trough.bridge.stage.FrontStage;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.MrStatus;
import dev.trough.core.internal.mr.MrStatus.Count;
import dev.trough.core.internal.mr.VolumeMarkers;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.monitor.panel.Panel;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** MR artefact cleaning in a run. */
@Command
public final class MrFeature implements LiveFeature {
  private static final int MOST_VOLUMES = 200;
  private static final int MOST_BEATS = 300;
  private static final double LONGEST_TR_SECONDS = 30;
  private static final double LOWEST_RATE_HZ = 200;
  private static final double HIGHEST_RATE_HZ = 25_000;

  @Option(names = "--mr", description = "Remove an MR scanner's gradient and pulse artefacts.")
  private boolean enabled;

  @Option(
      names = "--volume-marker",
      paramLabel = "TEXT",
      description = "The scanner's marker (default: a usual one, such as R128).")
  private @Nullable String volumeMarker;

  @Option(
      names = "--mr-tr",
      paramLabel = "SECONDS",
      description = "The TR; needed if it is over 4 s or if every slice is marked.")
  private @Nullable Double trSeconds;

  @Option(
      names = "--mr-volumes",
      paramLabel = "K",
      description = "Volumes in the gradient template (default: 40).")
  private @Nullable Integer volumes;

  @Option(
      names = "--mr-rate",
      paramLabel = "HZ",
      description = "The rate after cleaning, or the nearest that divides (default: 500).")
  private @Nullable Double rateHz;

  @Option(
      names = "--ecg",
      paramLabel = "LABEL",
      description = "The ECG channel for --mr (default: the first one labelled as such).")
  private @Nullable String ecgLabel;

  @Option(
      names = "--pulse-beats",
      paramLabel = "N",
      description = "Heartbeats in the pulse template; 0 is off (default: 60).")
  private @Nullable Integer beats;

  private MrSettings settings = MrSettings.DEFAULTS;
  private @Nullable MrWatch watch;
  private List<Panel> panels = List.of();

  @Override
  public Optional<FrontStage> frontStage(SignalInfo raw) {
    if (!enabled) {
      if (Stream.of(volumeMarker, trSeconds, volumes, rateHz, ecgLabel, beats)
          .anyMatch(Objects::nonNull)) {
        throw new BadInputException("an option of MR cleaning was given without it; add --mr");
      }
      return Optional.empty();
    }
    settings = settings(raw);
    MrFrontStage stage = new MrFrontStage(raw, settings, new VolumeMarkers(volumeMarker));
    watch = stage.watch();
    return Optional.of(stage);
  }

  private MrSettings settings(SignalInfo raw) {
    MrSettings usual = MrSettings.DEFAULTS;
    int beatCount =
        beats == null ? usual.beats() : Ranges.within("--pulse-beats", beats, 0, MOST_BEATS);
    return new MrSettings(
        rateHz == null
            ? usual.outputHz()
            : Ranges.within("--mr-rate", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ),
        volumes == null ? usual.volumes() : Ranges.within("--mr-volumes", volumes, 1, MOST_VOLUMES),
        trSeconds == null
            ? 0
            : Ranges.within(
                "--mr-tr", trSeconds, MrSettings.SHORTEST_TR_SECONDS, LONGEST_TR_SECONDS),
        beatCount == 0 ? MrSettings.NO_ECG : ecgChannel(raw),
        beatCount);
  }

  private int ecgChannel(SignalInfo raw) {
    return ecgLabel != null
        ? raw.indexOf(ecgLabel)
        : IntStream.range(0, raw.channelCount())
            .filter(channel -> raw.channels().get(channel).type() == ChannelType.ECG)
            .findFirst()
            .orElse(MrSettings.NO_ECG);
  }

  @Override
  public void attach(LiveSetup setup) {
    if (watch != null) {
      watch.attach(setup);
      MrPanel panel = new MrPanel(watch, settings, setup.rawInfo(), setup.info());
      panels = List.of(new Panel("MR scanner", channel -> panel.content()));
    }
  }

  public List<Panel> panels() {
    return panels;
  }

  @Override
  public void finish(Findings findings) {
    if (watch != null && watch.total(Count.SCANS) == 0) {
      findings.warn("no scan was cleaned: " + whyNoScan(watch.status()));
    }
    if (watch != null && watch.total(Count.SATURATED_SAMPLES) > 0) {
      findings.warn(
          watch.total(Count.SATURATED_SAMPLES)
              + " samples were saturated and their EEG is lost; widen the amplifier's range");
    }
  }

  private String whyNoScan(MrStatus status) {
    if (!status.wasTriggerSeen()) {
      return "no volume trigger came; name it with --volume-marker, or a sync box with --sync";
    }
    double seconds = status.triggerIntervalSeconds();
    if (trSeconds == null && seconds == 0) {
      return "the triggers gave no TR; if they mark every slice, give it with --mr-tr";
    }
    if (trSeconds == null && seconds > MrSettings.LONGEST_UNSTATED_TR_SECONDS) {
      return Text.format("the triggers were %.2f s apart; give so long a TR with --mr-tr", seconds);
    }
    return "no artefact repeated at that TR; check that the signal is raw";
  }
}
