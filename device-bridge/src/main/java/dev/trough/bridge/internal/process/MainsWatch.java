package dev.trough.bridge.internal.process;

import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.internal.mains.MainsCheck;
import dev.trough.core.signal.SignalInfo;
import java.util.Optional;

/** Keeps the first seconds of a run, so that another thread can say whether mains is strong. */
public final class MainsWatch implements LiveStage {
  private final SignalInfo info;
  private volatile MainsCheck check;
  private boolean reported;

  public MainsWatch(SignalInfo info) {
    this.info = info;
    check = new MainsCheck(info.channelCount(), info.rateHz());
  }

  @Override
  public void onFrame(LiveFrames frames) {
    check.add(frames.get(Signal.CONDITIONED));
  }

  @Override
  public void reset() {
    check = new MainsCheck(info.channelCount(), info.rateHz());
  }

  /** Gives its verdict once: when it has seen enough, or at the end of a shorter run. */
  public Optional<String> warning(boolean runEnded) {
    if (reported || !(runEnded || check.isFull())) {
      return Optional.empty();
    }
    reported = true;
    return check.warning();
  }
}
