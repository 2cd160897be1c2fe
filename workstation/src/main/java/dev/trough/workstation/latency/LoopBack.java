package dev.trough.workstation.latency;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveSetup;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.core.BadInputException;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.LiveFeature;
import java.time.Duration;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Measures a rig whose trigger output is cabled into its amplifier. It fires on samples picked at
 * random, as a rule would, and counts on the amplifier's own timeline until the pulse shows.
 */
final class LoopBack implements LiveFeature, LiveStage {
  static final String WHOLE = "round trip: sample to its pulse";

  /** The longest round trip that can be seen. Pulses are a random bit further apart. */
  static final double WINDOW_SECONDS = 0.25;

  private static final double LEAD_IN_SECONDS = 1;
  private static final double SPREAD_SECONDS = 0.1;
  private static final Duration PULSE = Duration.ofMillis(20);
  private static final int CODE = 1;

  private final TriggerOutput output;
  private final long[] firedSamples;
  private final long[] writeNanos;
  private @Nullable Echoes echoes;
  private @Nullable LiveControl run;
  private double rateHz;
  private int fired;
  private long raisedNanos;
  private boolean high;
  private boolean outputLost;

  LoopBack(TriggerOutput output, int pulses) {
    this.output = output;
    firedSamples = new long[pulses];
    writeNanos = new long[pulses];
  }

  @Override
  public void attach(LiveSetup setup, Terminal terminal) {
    rateHz = setup.info().rateHz();
    SplittableRandom random = new SplittableRandom(1);
    double seconds = LEAD_IN_SECONDS;
    for (int pulse = 0; pulse < firedSamples.length; pulse++) {
      seconds += WINDOW_SECONDS + random.nextDouble(SPREAD_SECONDS);
      firedSamples[pulse] = Math.round(seconds * rateHz);
    }
    echoes = new Echoes(setup.inputInfo(), firedSamples.length, (int) (WINDOW_SECONDS * rateHz));
    output.open(PULSE);
    setup.add(this);
  }

  @Override
  public void started(LiveControl control, Terminal terminal) {
    run = control;
  }

  @Override
  public void onFrame(LiveFrames frames) {
    if (run == null || echoes == null) {
      return;
    }
    long sample = frames.sample();
    if (high && System.nanoTime() - raisedNanos >= PULSE.toNanos()) {
      high = false;
      outputLost |= !output.lower();
    }
    echoes.onFrame(sample, frames.get(Signal.INPUT));
    if (fired == firedSamples.length) {
      if (sample > firedSamples[fired - 1] + WINDOW_SECONDS * rateHz) {
        run.stop();
      }
    } else if (sample >= firedSamples[fired] && !high && frames.isOnTimeline()) {
      raisedNanos = System.nanoTime();
      high = true;
      outputLost |= !output.raise(CODE);
      writeNanos[fired++] = System.nanoTime() - frames.arrivalNanos();
      echoes.expect(sample);
      postpone(sample - firedSamples[fired - 1]);
    }
  }

  private void postpone(long samples) {
    for (int pulse = fired - 1; pulse < firedSamples.length; pulse++) {
      firedSamples[pulse] += samples;
    }
  }

  @Override
  public void onMarker(LiveMarker marker) {
    if (run != null && echoes != null) {
      echoes.onMarker(marker);
    }
  }

  @Override
  public void reset() {}

  @Override
  public void close() {
    output.close();
  }

  int fired() {
    return fired;
  }

  /** Fills the report, and says where the pulses came back. */
  String addTo(LatencyReport report) {
    if (outputLost) {
      throw new BadInputException("the trigger output went away; plug it in and measure again");
    }
    Echoes.Return best =
        Objects.requireNonNull(echoes)
            .best()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "no pulse came back within 250 ms; cable the trigger output's first line to"
                            + " the amplifier's marker input, or to a channel"));
    for (int pulse = 0; pulse < fired; pulse++) {
      int samples = best.samplesAfter()[pulse];
      if (samples != Echoes.NONE) {
        // The edge fell somewhere in the sample period before the first sample that shows it.
        report.record(
            WHOLE, Math.round((samples - 0.5) / rateHz * Duration.ofSeconds(1).toNanos()));
        report.record("  of which on the host: read to write", writeNanos[pulse]);
      }
    }
    return best.input();
  }
}
