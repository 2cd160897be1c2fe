package dev.trough.analysis.numeric;

import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A recording in memory, handed out one {@link Trace} at a time. Any thread may ask. */
public record TraceSource(LoadedRecording loaded, Band passBand) {

  /** Warns of samples that are bridged or left out. */
  public static TraceSource of(Recording recording, Consumer<String> warn) {
    TraceSource source = new TraceSource(LoadedRecording.of(recording), Bands.passBand(recording));
    long bridged = 0;
    long leftOut = 0;
    for (int channel = 0; channel < source.channels(); channel++) {
      Trace trace = source.trace(channel);
      bridged += trace.bridgedSamples();
      leftOut += trace.values().length - trace.usable().stream().mapToLong(Span::length).sum();
    }
    if (leftOut > 0) {
      double percent = 100.0 * leftOut / source.channels() / source.loaded.samples();
      warn.accept(
          Text.number(percent) + " % of the samples are flat, railed or missing, and are left out");
    }
    if (bridged > 0) {
      warn.accept(bridged + " railed or missing samples, in gaps of up to 10 ms, are interpolated");
    }
    return source;
  }

  public SignalInfo info() {
    return loaded.info();
  }

  public int channels() {
    return info().channelCount();
  }

  public double rateHz() {
    return info().rateHz();
  }

  public double seconds() {
    return loaded.samples() / rateHz();
  }

  public Trace trace(int channel) {
    return Trace.of(loaded, channel);
  }

  /** The length of the longest usable stretch of any channel, in samples. */
  public int longestStretch() {
    return IntStream.range(0, channels())
        .flatMap(channel -> trace(channel).usable().stream().mapToInt(Span::length))
        .max()
        .orElse(0);
  }
}
