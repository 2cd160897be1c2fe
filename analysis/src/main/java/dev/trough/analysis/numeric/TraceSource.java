package dev.trough.analysis.numeric;

import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A recording in a {@link ChannelStore}, as one {@link Trace} a channel. Any thread may ask. */
public final class TraceSource implements AutoCloseable {
  private final SignalInfo info;
  private final Band passBand;
  private final ChannelStore store;
  private final List<Trace> traces = new ArrayList<>();

  private TraceSource(Recording recording, ChannelStore store) {
    info = recording.info();
    passBand = Bands.passBand(recording);
    this.store = store;
  }

  /**
   * Reads the recording once. Values that are not finite are missing. Warns of samples that are
   * bridged or left out.
   *
   * @param spoiledSamples how far from a gap the filters that it has been through reach
   */
  public static TraceSource of(Recording recording, int spoiledSamples, Consumer<String> warn) {
    int[] all = IntStream.range(0, recording.info().channelCount()).toArray();
    TraceSource source = new TraceSource(recording, ChannelStore.of(recording, all));
    try {
      source.findUsable(ChannelStore.segments(recording), spoiledSamples, warn);
      return source;
    } catch (RuntimeException | Error failure) {
      source.close();
      throw failure;
    }
  }

  private void findUsable(List<Span> segments, int spoiledSamples, Consumer<String> warn) {
    List<UsableScan> scans =
        IntStream.range(0, channels()).parallel().mapToObj(i -> scan(i, segments)).toList();
    for (int i = 0; i < channels(); i++) {
      String label = info.channels().get(i).label();
      UsableScan scan = scans.get(i);
      traces.add(
          new Trace(label, rateHz(), store.channel(i), scan.usable(), scan.gaps())
              .clearOfGaps(spoiledSamples));
    }
    long all = (long) channels() * store.whole().length();
    long leftOut = all - traces.stream().map(Trace::usable).mapToLong(Spans::length).sum();
    if (leftOut > 0) {
      warn.accept(
          Text.number(100.0 * leftOut / all)
              + " % of the samples are flat, railed or missing, and are left out");
    }
    long bridged = scans.stream().mapToLong(UsableScan::bridgedSamples).sum();
    if (bridged > 0) {
      warn.accept(bridged + " railed or missing samples, in gaps of up to 10 ms, are interpolated");
    }
  }

  private UsableScan scan(int channel, List<Span> segments) {
    UsableScan scan =
        new UsableScan(rateHz(), (line, start) -> store.write(channel, start, line, line.length));
    segments.forEach(segment -> scan.scan(store.channel(channel), segment));
    return scan;
  }

  public SignalInfo info() {
    return info;
  }

  /** As the file states it. */
  public Band passBand() {
    return passBand;
  }

  public int channels() {
    return info.channelCount();
  }

  public double rateHz() {
    return info.rateHz();
  }

  public double seconds() {
    return store.whole().length() / rateHz();
  }

  public Trace trace(int channel) {
    return traces.get(channel);
  }

  public List<Trace> traces() {
    return List.copyOf(traces);
  }

  @Override
  public void close() {
    store.close();
  }
}
