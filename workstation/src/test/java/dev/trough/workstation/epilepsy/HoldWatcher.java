package dev.trough.workstation.epilepsy;

import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.TriggerHold;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;

/** Attaches another feature to a run, and notes each time that its trigger hold switches. */
final class HoldWatcher implements LiveFeature, LiveStage {
  private final LiveFeature watched;
  private final List<TriggerHold> holds = new ArrayList<>();
  private final List<Long> switches = new ArrayList<>();

  HoldWatcher(LiveFeature watched) {
    this.watched = watched;
  }

  /** On, off, on and so forth. */
  double[] switchSeconds() {
    return switches.stream().mapToDouble(sample -> (double) sample / PlantedGrid.RATE_HZ).toArray();
  }

  @Override
  public void attach(LiveSetup setup) throws IOException {
    InvocationHandler keepingHolds =
        (_, method, arguments) -> {
          Object result = method.invoke(setup, arguments);
          if (result instanceof TriggerHold hold) {
            holds.add(hold);
          }
          return result;
        };
    Class<?>[] types = {LiveSetup.class};
    watched.attach(
        (LiveSetup) Proxy.newProxyInstance(getClass().getClassLoader(), types, keepingHolds));
    setup.add(this);
  }

  @Override
  public void onFrame(LiveFrames frames) {
    if (holds.getFirst().isHeld() == (switches.size() % 2 == 0)) {
      switches.add(frames.sample());
    }
  }

  @Override
  public void reset() {
    switches.clear();
  }
}
