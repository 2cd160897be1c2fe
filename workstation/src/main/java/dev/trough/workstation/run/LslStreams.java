package dev.trough.workstation.run;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.drivers.lsl.LslMarkerOutlet;
import dev.trough.bridge.internal.drivers.lsl.LslOutlet;
import dev.trough.bridge.internal.loop.Outlet;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.mss.OutputSignal;
import java.util.Locale;
import org.agrona.CloseHelper;

/** A run's result and its markers as two LSL streams. */
final class LslStreams implements Outlet, AutoCloseable {
  private final LslOutlet signal;
  private final LslMarkerOutlet markers;
  private final MarkerText text = new MarkerText();

  LslStreams(String name, OutputSignal kind, SignalInfo info) {
    signal = new LslOutlet(name, kind.toString().toUpperCase(Locale.ROOT), info);
    markers = new LslMarkerOutlet(name + "-markers");
  }

  @Override
  public void push(float[] frame, long hostNanos) {
    signal.push(frame, hostNanos);
  }

  @Override
  public void push(Marker marker, long hostNanos) {
    text.type().set(marker.type());
    text.description().set(marker.description());
    markers.push(text, hostNanos);
  }

  @Override
  public void close() {
    CloseHelper.closeAll(signal, markers);
  }
}
