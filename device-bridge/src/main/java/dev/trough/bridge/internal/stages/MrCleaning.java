package dev.trough.bridge.internal.stages;

import dev.trough.bridge.internal.process.FrontStage;
import dev.trough.bridge.internal.process.OwnFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.VolumeMarkers;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MR cleaning as it is planned, before the amplifier's channels are known. */
public record MrCleaning(
    MrSettings planned, @Nullable String volumeMarker, @Nullable String ecgLabel)
    implements OwnFeature {
  @Override
  public Optional<FrontStage> frontStage(SignalInfo raw) {
    MrSettings settings = planned.beats() == 0 ? planned : planned.withEcg(ecgChannel(raw));
    return Optional.of(new MrFrontStage(raw, settings, new VolumeMarkers(volumeMarker)));
  }

  /** The front stage joins the run by itself. */
  @Override
  public void attach(LiveSetup setup) {}

  private int ecgChannel(SignalInfo raw) {
    return ecgLabel != null
        ? raw.indexOf(ecgLabel)
        : IntStream.range(0, raw.channelCount())
            .filter(channel -> raw.channels().get(channel).type() == ChannelType.ECG)
            .findFirst()
            .orElse(MrSettings.NO_ECG);
  }
}
