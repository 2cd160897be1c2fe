package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Feeds a sliding stage in a run, and passes its values on to the outputs and the monitor. */
final class SlidingOutput implements LiveStage {
  /** A few repeated samples hardly change a spectrum; more would read as a result. */
  private static final double LONGEST_STAND_IN_SECONDS = 0.01;

  private final Stage stage;
  private final Predicate<Frame> push;
  private final Frame values;
  private final Frame published;
  private final Frame input;
  private final ChannelTrend trend;
  private final double rateHz;
  private final int[] standIns;
  private final int mostStandIns;

  /**
   * Publishes one channel, {@code LABEL_suffix}, for each processed one.
   *
   * @param push feeds the stage, and says whether {@code values} has been renewed
   */
  SlidingOutput(LiveSetup setup, String suffix, Stage stage, Predicate<Frame> push, Frame values) {
    this.stage = stage;
    this.push = push;
    this.values = values;
    List<String> labels = setup.info().labels();
    published = setup.publish(labels.stream().map(label -> label + "_" + suffix).toList(), "a.u.");
    input = new Frame(labels.size());
    trend = new ChannelTrend(labels.size());
    rateHz = setup.info().rateHz();
    standIns = new int[labels.size()];
    mostStandIns = (int) Math.ceil(LONGEST_STAND_IN_SECONDS * rateHz);
  }

  ChannelTrend trend() {
    return trend;
  }

  double warmUpSeconds() {
    return stage.warmUpSamples() / rateHz;
  }

  double delaySeconds() {
    return stage.delaySamples() / rateHz;
  }

  @Override
  public void onFrame(LiveFrames frames) {
    input.copyFrom(frames.get(Signal.CONDITIONED));
    for (int channel = 0; channel < standIns.length; channel++) {
      standIns[channel] =
          frames.isMeasured(channel) ? 0 : Math.min(standIns[channel], mostStandIns) + 1;
      if (standIns[channel] > mostStandIns) {
        input.set(channel, Float.NaN);
      }
    }
    if (push.test(input)) {
      published.copyFrom(values);
      trend.add(frames.sample() / rateHz, values);
    }
  }

  @Override
  public void reset() {
    stage.reset();
    trend.clear();
    published.fill(Float.NaN);
    Arrays.fill(standIns, 0);
  }
}
