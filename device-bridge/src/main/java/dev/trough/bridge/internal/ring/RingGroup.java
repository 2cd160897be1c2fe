package dev.trough.bridge.internal.ring;

import dev.trough.core.Frame;
import org.agrona.collections.ArrayUtil;

/** The rings that count in the same samples and channels: the amplifier's, or the pipeline's. */
public final class RingGroup {
  private volatile SignalRing[] rings = {};

  public synchronized void add(SignalRing ring) {
    rings = ArrayUtil.add(rings, ring);
  }

  public void write(long sample, Frame[] parts) {
    for (SignalRing ring : rings) {
      ring.write(sample, parts);
    }
  }

  public void write(LiveMarker marker) {
    for (SignalRing ring : rings) {
      ring.write(marker);
    }
  }

  public boolean isAnyHalfFull() {
    boolean any = false;
    for (SignalRing ring : rings) {
      any |= ring.isHalfFull();
    }
    return any;
  }

  /** No reader may be running. */
  public void discard() {
    for (SignalRing ring : rings) {
      ring.discard();
    }
  }
}
