package dev.trough.analysis.study;

import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;

/** A few seconds of one channel, at each step from the EEG to the MSS. */
record Excerpt(
    int channel,
    double startSeconds,
    double stepSeconds,
    float[] eeg,
    float[] delta,
    float[] gamma,
    float[] gammaPower,
    float[] mss) {
  private static final double SECONDS = 6;

  /** From the middle of the longest stretch: chosen by place, not by how well it looks. */
  static Excerpt of(Traces traces) {
    Traces.Site site = traces.sites().getFirst();
    Span shown = Span.longest(traces.stretches()).middle((int) (SECONDS * traces.rateHz()));
    int from = shown.start();
    int to = shown.end();
    return new Excerpt(
        site.channel(),
        from / traces.rateHz(),
        1 / traces.rateHz(),
        Arrays.copyOfRange(site.eeg(), from, to),
        Arrays.copyOfRange(site.delta(), from, to),
        Arrays.copyOfRange(site.gamma(), from, to),
        Arrays.copyOfRange(site.gammaPower(), from, to),
        Arrays.copyOfRange(site.mss(), from, to));
  }
}
