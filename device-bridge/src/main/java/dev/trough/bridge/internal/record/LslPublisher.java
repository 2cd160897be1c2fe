package dev.trough.bridge.internal.record;

import dev.trough.bridge.internal.drivers.lsl.LslMarkerOutlet;
import dev.trough.bridge.internal.drivers.lsl.LslOutlet;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleToLongFunction;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A run's result, markers and trigger rows as LSL streams, each stamped with the time it describes.
 */
public final class LslPublisher implements SignalReader, AutoCloseable {
  private final @Nullable LslOutlet signal;
  private final LslMarkerOutlet markers;
  private final @Nullable LslMarkerOutlet rows;

  private final double rateHz;
  private final DoubleToLongFunction hostNanos;

  /**
   * Opens the streams.
   *
   * @param type of the signal; null in a run without an MSS
   * @param hostNanos of a time in seconds on the run's timeline
   */
  public LslPublisher(
      String name,
      @Nullable String type,
      SignalInfo info,
      boolean hasTriggers,
      DoubleToLongFunction hostNanos) {
    this.hostNanos = hostNanos;
    rateHz = info.rateHz();
    signal = type == null ? null : new LslOutlet(name, type, info);
    markers = new LslMarkerOutlet(name + "-markers");
    rows = hasTriggers ? new LslMarkerOutlet(name + "-triggers") : null;
  }

  @Override
  public void onFrame(long sample, float[] values) {
    if (signal != null) {
      signal.push(values, hostNanos.applyAsLong((double) sample / rateHz));
    }
  }

  @Override
  public void onMarker(Marker marker) {
    String text = marker.type() + (marker.type().isEmpty() ? "" : "/") + marker.description();
    markers.push(
        text.getBytes(StandardCharsets.UTF_8),
        hostNanos.applyAsLong((double) marker.sample() / rateHz));
  }

  /** Another thread may call it. */
  public void onRow(TriggerRow row) {
    if (rows != null) {
      String line = TriggerTable.line(row, row.onsetSeconds(), row.sample());
      rows.push(line.getBytes(StandardCharsets.UTF_8), hostNanos.applyAsLong(row.onsetSeconds()));
    }
  }

  @Override
  public void close() {
    CloseHelper.closeAll(signal, markers, rows);
  }
}
