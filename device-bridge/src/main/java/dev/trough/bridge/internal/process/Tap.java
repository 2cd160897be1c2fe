package dev.trough.bridge.internal.process;

import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.Frame;

/** Copies some of the pipeline's signals into a ring. */
public final class Tap implements LiveStage {
  private final SignalRing ring;
  private final Signal[] signals;
  private final Frame[] parts;

  public Tap(SignalRing ring, Signal... signals) {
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
