package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.ring.SignalReader;
import dev.trough.core.signal.Marker;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Gives each output frame and marker the host time of the sample that it describes. */
final class OutletPublisher implements SignalReader {
  private final Outlet outlet;
  private final double periodNanos;
  private final LongSupplier epochNanos;

  OutletPublisher(Outlet outlet, double rateHz, LongSupplier epochNanos) {
    this.outlet = outlet;
    this.periodNanos = TimeUnit.SECONDS.toNanos(1) / rateHz;
    this.epochNanos = epochNanos;
  }

  @Override
  public void onFrame(long sample, float[] values) {
    outlet.push(values, hostNanos(sample));
  }

  @Override
  public void onMarker(Marker marker) {
    outlet.push(marker, hostNanos(marker.sample()));
  }

  private long hostNanos(long sample) {
    return epochNanos.getAsLong() + (long) ((double) sample * periodNanos);
  }
}
