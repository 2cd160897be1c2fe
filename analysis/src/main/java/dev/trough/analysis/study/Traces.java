package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Spans;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;

/**
 * A recording's MSS. Every {@code stride}-th sample is kept, and spans count those.
 *
 * @param stretches the trimmed part of each segment, in the same order
 * @param channels in the order of {@code info}
 * @param sites those that have a signal
 */
record Traces(
    SignalInfo info,
    int stride,
    List<Span> segments,
    List<Span> stretches,
    List<Derived> channels,
    List<Site> sites) {

  /**
   * What the pipeline made of one channel. It is NaN outside the stretches, wherever a bad sample
   * reaches, and throughout on a channel without signal.
   */
  record Derived(Samples mss, Samples gammaPower, Troughs troughs) {}

  /** A channel of which the EEG is kept too, and for a few seconds every step towards the MSS. */
  record Site(int channel, Derived derived, Samples eeg, Excerpt excerpt) {}

  double rateHz() {
    return info.rateHz() / stride;
  }

  double keptSample(long recordedSample) {
    return (double) recordedSample / stride;
  }

  /** The first or the last segment for a sample outside the recording. */
  Span segmentAt(double sample) {
    return segments.get(Math.min(segments.size() - 1, Spans.firstEndingAfter(segments, sample)));
  }
}
