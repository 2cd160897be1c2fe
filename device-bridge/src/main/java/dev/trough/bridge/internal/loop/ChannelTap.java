package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;

/** Copies one conditioned channel into a ring, with NaN in place of stand-ins. */
final class ChannelTap implements LiveStage {
  private final SignalRing ring;
  private final int channel;
  private final Frame[] parts = {new Frame(1)};

  ChannelTap(SignalRing ring, int channel) {
    this.ring = ring;
    this.channel = channel;
  }

  @Override
  public void onFrame(LiveFrames frames) {
    float microvolts = frames.get(Signal.CONDITIONED).get(channel);
    parts[0].set(0, frames.isMeasured(channel) ? microvolts : Float.NaN);
    ring.write(frames.sample(), parts);
  }

  @Override
  public void reset() {}
}
