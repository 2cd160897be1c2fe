package dev.trough.bridge.internal.loop;

import dev.trough.core.signal.Marker;

/** Takes a run's result off the sample thread. Times are those of {@link System#nanoTime}. */
public interface Outlet {
  void push(float[] frame, long hostNanos);

  void push(Marker marker, long hostNanos);
}
