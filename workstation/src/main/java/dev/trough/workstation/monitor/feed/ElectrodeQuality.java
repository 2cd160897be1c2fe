package dev.trough.workstation.monitor.feed;

import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.monitor.feed.Quality.State;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The quality of every channel that the amplifier delivers, from its raw frames. A scanner's
 * artefact would make them all noisy, so where that is removed, noise and mains are judged after.
 */
public final class ElectrodeQuality implements SignalReader {
  private static final Set<State> BY_SIZE = EnumSet.of(State.NOISY, State.MAINS, State.GOOD);

  private final QualityMeter raw;
  private final @Nullable QualityMeter cleaned;

  ElectrodeQuality(SignalInfo rawInfo, SignalInfo input) {
    raw = new QualityMeter(rawInfo.channels(), rawInfo.rateHz());
    cleaned = input.equals(rawInfo) ? null : new QualityMeter(input.channels(), input.rateHz());
  }

  @Override
  public synchronized void onFrame(long sample, float[] values) {
    raw.add(values, 0);
  }

  @Override
  public void onMarker(Marker marker) {}

  /** Takes the frame that enters the pipeline. */
  synchronized void onInput(float[] values, int offset) {
    if (cleaned != null) {
      cleaned.add(values, offset);
    }
  }

  /** In the amplifier's order. */
  public synchronized List<Quality> latest() {
    List<Quality> before = raw.latest();
    List<Quality> after = cleaned == null ? before : cleaned.latest();
    return IntStream.range(0, before.size())
        .mapToObj(
            index -> (BY_SIZE.contains(before.get(index).state()) ? after : before).get(index))
        .toList();
  }
}
