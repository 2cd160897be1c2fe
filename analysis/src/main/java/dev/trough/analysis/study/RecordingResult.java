package dev.trough.analysis.study;

import dev.trough.core.signal.Position;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that the study keeps of one recording: enough to draw its figures and to join a group.
 *
 * @param seconds the time analysed, after trimming
 * @param correlation Pearson's r of the MSS, by channel and channel
 * @param sites the labels that the spectra and the event-locked MSS are averaged over
 */
public record RecordingResult(
    double rateHz,
    double seconds,
    List<ChannelResult> channels,
    double[][] correlation,
    List<String> sites,
    Excerpt excerpt,
    Spectra spectra,
    List<EventAverage> events) {

  /** A channel without signal has a mean of NaN. */
  record ChannelResult(
      String label, @Nullable Position position, double meanMss, SpikeWindows windows) {}

  List<String> labels() {
    return channels.stream().map(ChannelResult::label).toList();
  }

  /** NaN if the recording lacks a channel of the pair. */
  double correlationOf(ChannelPair pair) {
    return pair.locate(labels())
        .map(at -> correlation[at.indexA()][at.indexB()])
        .orElse(Double.NaN);
  }

  /** Per channel. */
  double windowsPerMinute() {
    double channelSeconds = channels.stream().mapToDouble(it -> it.windows().seconds()).sum();
    return SpikeWindows.perMinute(total(SpikeWindows::count), channelSeconds);
  }

  double shareOfWindowsWithPeak() {
    return (double) total(SpikeWindows::withPeak) / total(SpikeWindows::count);
  }

  double shareOfPeaksInWindows() {
    return (double) total(SpikeWindows::peaksInside) / total(SpikeWindows::peaks);
  }

  /** What {@link #shareOfPeaksInWindows} would be by chance. */
  double shareOfTimeInWindows() {
    return channels.stream().mapToDouble(it -> it.windows().secondsInside()).sum()
        / channels.stream().mapToDouble(it -> it.windows().seconds()).sum();
  }

  private int total(ToIntFunction<SpikeWindows> count) {
    return channels.stream().map(ChannelResult::windows).mapToInt(count).sum();
  }
}
