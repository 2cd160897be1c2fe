package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.Baseline;
import dev.trough.analysis.mr.store.RateChange;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.TraceFile;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** EEG from outside the scanner, whatever its own rate, at the working rate of the scan. */
final class OutsideRecording implements Closeable {
  private static final double LONGEST_SECONDS = 1200;
  private static final double CHUNK_SECONDS = 30;
  private static final double HELD_SHARE_OF_RATE = 0.42;

  private final SignalInfo info;
  private final TraceFile traces;
  private final List<Span> soundSpans = new ArrayList<>();

  /** Takes the start of the recording's longest unbroken stretch. */
  OutsideRecording(Recording recording, double workingHz, Path folder) throws IOException {
    info = recording.info();
    Stretch longest =
        Collections.max(Stretch.allOf(recording), Comparator.comparingLong(Stretch::length));
    long end = Math.min(longest.end(), longest.start() + (long) (LONGEST_SECONDS * info.rateHz()));
    try (WorkingCopy copy =
        WorkingCopy.of(recording, longest.start(), end, workingHz / 2, folder, samples -> {})) {
      double step = copy.rateHz() / workingHz;
      Span whole = new Span(0, (int) Math.ceil(copy.whole().length() / step));
      traces = new TraceFile(folder, whole.length(), workingHz);
      RateChange change = new RateChange(copy.rateHz(), workingHz, 0);
      for (int channel = 0; channel < info.channelCount(); channel++) {
        DiskTrace trace = traces.channel(channel);
        for (Span chunk : whole.split(trace.samples(CHUNK_SECONDS))) {
          double[] values = change.read(copy.raw(channel), chunk.start() * step, chunk.length());
          trace.write(chunk.start(), values);
        }
        Span sound = Span.longest(copy.whole().without(copy.damaged(channel)));
        soundSpans.add(new Span((int) (sound.start() / step), (int) (sound.end() / step)));
      }
    }
  }

  /** Empty if no channel has this label. */
  Optional<Baseline> baseline(String label, int period) {
    OptionalInt channel = info.find(label);
    return channel.stream()
        .mapToObj(
            index ->
                Baseline.calmPartOf(
                    traces.channel(index),
                    soundSpans.get(index),
                    HELD_SHARE_OF_RATE * Math.min(info.rateHz(), traces.channel(index).rateHz()),
                    period))
        .findFirst();
  }

  @Override
  public void close() throws IOException {
    traces.close();
  }
}
