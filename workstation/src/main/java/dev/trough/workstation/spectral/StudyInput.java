package dev.trough.workstation.spectral;

import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.workstation.mss.ConditioningOptions;
import dev.trough.workstation.mss.InputAdvice;
import java.util.function.Consumer;

/** What the spectral commands do with their input and options before any analysis. */
public final class StudyInput {
  /** Far beyond any recording that can be loaded, yet safe to add a window to. */
  private static final int FARTHEST_SAMPLE = 1 << 29;

  private StudyInput() {}

  /** The chosen channels in memory, referenced and without mains as asked. */
  public static TraceSource load(
      Recording recording, ConditioningOptions conditioning, Consumer<String> warn) {
    conditioning.nameNeighbours(recording, warn);
    InputAdvice.aboutChannels(recording, conditioning).forEach(warn);
    return TraceSource.of(ConditionedRecording.withNaN(recording, conditioning.settings()), warn);
  }

  static int sample(double seconds, double rateHz) {
    return Math.clamp(Math.round(seconds * rateHz), -FARTHEST_SAMPLE, FARTHEST_SAMPLE);
  }

  /** At least one sample long. */
  static Span span(double fromSeconds, double toSeconds, double rateHz) {
    int start = sample(fromSeconds, rateHz);
    return new Span(start, Math.max(start + 1, sample(toSeconds, rateHz)));
  }
}
