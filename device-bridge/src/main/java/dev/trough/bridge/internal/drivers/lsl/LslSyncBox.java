package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SyncBox;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A marker stream as a source of events, for an amplifier that is not itself on LSL. */
final class LslSyncBox implements SyncBox {
  /** Like liblsl's streams themselves, these belong to the whole process. */
  private static final Set<String> WANTED_NAMES = ConcurrentHashMap.newKeySet();

  /** A stamp this far from now is on some other clock, and the arrival time is better. */
  private static final long FOREIGN_NANOS = TimeUnit.MINUTES.toNanos(2);

  private final DeviceUri uri;
  private final Host host;
  private final PinnedStream stream;
  private final double waitSeconds;
  private @Nullable MarkerInlet markers;

  LslSyncBox(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
    stream = PinnedStream.events(uri);
    waitSeconds = host.pollWait().toMillis() / 1e3;
    WANTED_NAMES.add(uri.address());
  }

  /** Lets an LSL amplifier leave this stream alone, so that its markers do not come twice. */
  static boolean listensTo(StreamIdentity stream) {
    return WANTED_NAMES.contains(stream.name()) || WANTED_NAMES.contains(stream.type());
  }

  @Override
  public void open() {
    close();
    WANTED_NAMES.add(uri.address());
    markers = new MarkerInlet(stream.open());
  }

  @Override
  public int poll(EventSink sink) {
    if (markers == null || !markers.hasMarker(waitSeconds)) {
      return markers == null || markers.isLost() ? Amplifier.LINK_LOST : 0;
    }
    long nowNanos = host.nanos();
    long stampNanos = nowNanos - Lsl.nanosSince(markers.seconds());
    sink.onEvent(
        markers.take(), Math.abs(stampNanos - nowNanos) < FOREIGN_NANOS ? stampNanos : nowNanos);
    return 1;
  }

  @Override
  public void close() {
    WANTED_NAMES.remove(uri.address());
    CloseHelper.close(markers);
    markers = null;
  }
}
