package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;

/** Copies some of the pipeline's signals into a ring. */
final class Tap implements LiveStage {
  private final SignalRing ring;
  private final Signal[] signals;
  private final Frame[] parts;

  Tap(SignalRing ring, Signal... signals) {
    this.ring = ring;
    this.signals = signals.clone();
    parts = new Frame[signals.length];
  }

  @Override
  public void onFrame(LiveFrames frames) {
    for (int part = 0; part < parts.length; part++) {
      parts[part] = frames.get(signals[part]);
    }
    ring.write(frames.sample(), parts);
  }

  @Override
  public void reset() {}
}
