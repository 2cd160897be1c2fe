package dev.trough.workstation.mss;

import dev.trough.analysis.usable.GammaAdvice;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mains.MainsCheck;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a user should know about a recording before trusting its MSS. */
public final class InputAdvice {
  private InputAdvice() {}

  /** One line each. It reads a few seconds of the recording, and leaves it at its start. */
  public static List<String> aboutChannels(Recording recording, ConditioningOptions options) {
    PipelineSettings settings = options.settings();
    List<String> warnings = new ArrayList<>();
    if (settings.channels().isEmpty()) {
      leftOut(recording).ifPresent(warnings::add);
    }
    if (!options.hasLine()) {
      mains(recording, settings).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** As {@link #aboutChannels}, and whether the recording still holds both bands. */
  public static List<String> warnings(Recording recording, ConditioningOptions options) {
    PipelineSettings settings = options.settings();
    List<String> warnings = aboutChannels(recording, options);
    recording
        .passBand()
        .filter(
            band ->
                band.lowHz() > settings.delta().lowHz()
                    || band.highHz() < settings.gamma().highHz())
        .map(
            band ->
                "it was filtered to "
                    + band.lowHz()
                    + "-"
                    + band.highHz()
                    + " Hz, which cuts into the delta or gamma band; use unfiltered data if you"
                    + " can")
        .ifPresent(warnings::add);
    return warnings;
  }

  /** Narrow lines and an unstated low-pass. It reads a minute or two, and rewinds. */
  public static List<String> aboutGamma(Recording recording, ConditioningOptions options) {
    PipelineSettings settings = options.settings();
    return GammaAdvice.warnings(
        ConditionedRecording.withNaN(recording, settings.withMainsHz(0)), settings.gamma());
  }

  /** Also says when the pipeline's filters outreach every unbroken stretch. */
  static List<String> warnings(
      Recording recording, ConditioningOptions options, Pipeline pipeline) {
    List<String> warnings = warnings(recording, options);
    if (recording.samples() / recording.segmentStarts().size() <= pipeline.warmUpSamples()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "its unbroken stretches are shorter than the %.1f s that the filters span, so the"
                  + " output rests on extended edges; use continuous data if you can",
              pipeline.warmUpSamples() / recording.info().rateHz()));
    }
    return warnings;
  }

  private static Optional<String> leftOut(Recording recording) {
    List<String> bad =
        recording.info().channels().stream()
            .filter(channel -> channel.bad() && channel.type() == ChannelType.EEG)
            .map(Channel::label)
            .toList();
    return bad.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "left out as marked bad: " + String.join(", ", bad) + "; --channels can name them");
  }

  /** Looks at the middle, past any settling of the electrodes. */
  private static Optional<String> mains(Recording recording, PipelineSettings settings) {
    Recording referenced = ConditionedRecording.withStandIns(recording, settings);
    int channels = referenced.info().channelCount();
    MainsCheck check = new MainsCheck(channels, referenced.info().rateHz());
    referenced.seek((recording.samples() - check.capacityFrames()) / 2);
    Frame frame = new Frame(channels);
    float[] values = new float[channels];
    while (!check.isFull() && referenced.read(values, 1) == 1) {
      frame.copyFrom(values, 0);
      check.add(frame);
    }
    recording.seek(0);
    return check.warning();
  }
}
