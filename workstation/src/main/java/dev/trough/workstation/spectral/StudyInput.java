package dev.trough.workstation.spectral;

import dev.trough.analysis.numeric.ChannelStore;
import dev.trough.analysis.numeric.ObservedLowPass;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mains.LinearPhaseNotch;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.workstation.mss.ConditioningOptions;
import dev.trough.workstation.mss.InputAdvice;
import java.util.Optional;
import java.util.function.Consumer;

/** What the spectral commands do with their input and options before any analysis. */
public final class StudyInput {

  private StudyInput() {}

  /** The chosen channels, referenced and without mains as asked. The caller closes them. */
  public static TraceSource load(
      Recording recording, ConditioningOptions conditioning, Consumer<String> warn) {
    conditioning.nameNeighbours(recording, warn);
    InputAdvice.aboutChannels(recording, conditioning).forEach(warn);
    PipelineSettings settings = conditioning.settings();
    int notchReach =
        settings.mainsHz() > 0
            ? new LinearPhaseNotch(1, recording.info().rateHz(), settings.mainsHz()).delaySamples()
            : 0;
    return TraceSource.of(ConditionedRecording.withNaN(recording, settings), notchReach, warn);
  }

  /** Of the chosen channels. */
  static Optional<ObservedLowPass> lowPass(Recording recording, ConditioningOptions conditioning) {
    return ObservedLowPass.in(
        ConditionedRecording.withNaN(recording, conditioning.settings().withMainsHz(0)));
  }

  static int sample(double seconds, double rateHz) {
    return Math.clamp(
        Math.round(seconds * rateHz), -ChannelStore.MOST_SAMPLES, ChannelStore.MOST_SAMPLES);
  }

  /** At least one sample long. */
  static Span span(double fromSeconds, double toSeconds, double rateHz) {
    int start = sample(fromSeconds, rateHz);
    return new Span(start, Math.max(start + 1, sample(toSeconds, rateHz)));
  }
}
