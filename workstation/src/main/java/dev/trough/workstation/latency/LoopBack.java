package dev.trough.workstation.latency;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.workstation.run.RunSession;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Measures a rig whose trigger output is cabled into its amplifier. It fires at random times,
 * through the gate, and counts from each pulse's place on the amplifier's timeline until it shows
 * there.
 */
final class LoopBack implements LiveFeature, SignalReader {
  static final String WHOLE = "round trip: pulse to its echo";

  /** The longest round trip that can be seen. Pulses are a random bit further apart. */
  static final double WINDOW_SECONDS = 0.25;

  private static final double SPREAD_SECONDS = 0.1;

  /** Room for a pulse that waits for the end of its block. */
  private static final double BLOCK_SECONDS = 0.05;

  /** Frames are looked at this much later, by when the markers of their time have come. */
  private static final double LAG_SECONDS = 1;

  private static final Duration PULSE = Duration.ofMillis(20);

  /** {@code sent} leaves out a last pulse that the end of the run gave no time to come back. */
  record Returns(String input, int sent, int back) {
    int lost() {
      return sent - back;
    }

    /** Otherwise those that were found may be chance edges, or other markers. */
    boolean areMost() {
      return back > lost();
    }
  }

  private record Held(long sample, float[] values) {}

  private final int pulses;
  private final List<TriggerRow> sent = new ArrayList<>();
  private final List<Long> expectedFrom = new ArrayList<>();
  private final Queue<Held> frames = new ArrayDeque<>();
  private final Queue<Marker> markers =
      new PriorityQueue<>(Comparator.comparingLong(LoopBack::dueSample));
  private @Nullable Echoes echoes;
  private volatile @Nullable RunControl run;
  private volatile boolean outputLost;
  private double rateHz;
  private long newestSample;
  private @Nullable Amplifier amplifier;

  LoopBack(int pulses) {
    this.pulses = pulses;
  }

  /** Takes note of the run's amplifier, and returns it. */
  Amplifier watch(Amplifier measured) {
    amplifier = measured;
    return measured;
  }

  /** Cues that are withheld cost time, so the run is given twice what it needs and more. */
  RunSummary run(RunPlan.Builder plan, Function<Host, TriggerOutput> output, RunSession session)
      throws IOException, InterruptedException {
    TriggerPlan triggers =
        TriggerPlan.on("loop-back", (rate, _) -> new RandomCue(rate))
            .withOutput(output)
            .withPulse(PULSE)
            .withMaxAge(Duration.ofSeconds(1));
    plan.triggers(triggers).add(this).length(Duration.ofSeconds(60 + pulses));
    return session.silently().onStart(control -> run = control).onRow(this::onRow).execute(plan);
  }

  @Override
  public void attach(LiveSetup setup) {
    rateHz = setup.rawInfo().rateHz();
    echoes = new Echoes(setup.rawInfo(), pulses, (int) (WINDOW_SECONDS * rateHz));
    setup.tapRaw("loopBack", this);
  }

  private void onRow(TriggerRow row) {
    RunControl control = run;
    if (row.outcome() == TriggerRow.Outcome.SENT) {
      sent.add(row);
    }
    if (control != null && control.health().triggers().fault()) {
      outputLost = true;
      control.stop();
    } else if (control != null && sent.size() >= pulses) {
      control.setArmed(false);
    }
  }

  @Override
  public void onMarker(Marker marker) {
    markers.add(marker);
  }

  @Override
  public void onFrame(long sample, float[] values) {
    newestSample = sample;
    frames.add(new Held(sample, values.clone()));
    if (frames.size() > LAG_SECONDS * rateHz) {
      look(frames.remove());
    }
    RunControl control = run;
    if (control != null
        && expectedFrom.size() == pulses
        && sample > expectedFrom.getLast() + WINDOW_SECONDS * rateHz) {
      control.stop();
    }
  }

  private void look(Held frame) {
    Echoes watching = Objects.requireNonNull(echoes);
    while (!markers.isEmpty() && dueSample(markers.element()) <= frame.sample()) {
      Marker marker = markers.remove();
      if (!marker.type().equals(RunMarkers.TRIGGER_TYPE)) {
        watching.onMarker(marker);
      } else if (expectedFrom.size() < pulses) {
        expectedFrom.add(dueSample(marker));
        watching.expect(dueSample(marker));
      }
    }
    watching.onFrame(frame.sample(), frame.values());
  }

  /** A trigger's marker is on the nearest sample, which may already show its pulse. */
  private static long dueSample(Marker marker) {
    return marker.type().equals(RunMarkers.TRIGGER_TYPE) ? marker.sample() - 1 : marker.sample();
  }

  /** Once the run is over, fills the report if most pulses came back. */
  Returns addTo(LatencyReport report) {
    if (outputLost) {
      throw new BadInputException("the trigger output went away; plug it in and measure again");
    }
    frames.forEach(this::look);
    if (expectedFrom.isEmpty()) {
      throw new BadInputException("the run ended before a pulse was sent; let it run longer");
    }
    Echoes.Return best =
        Objects.requireNonNull(echoes)
            .best()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "no pulse came back within 250 ms; cable the trigger output's first line to"
                            + " the amplifier's marker input, or to a channel"));
    int last = expectedFrom.size() - 1;
    boolean isLastCut =
        best.samplesAfter()[last] == Echoes.NONE
            && newestSample < expectedFrom.get(last) + WINDOW_SECONDS * rateHz;
    Returns returns = new Returns(best.input(), isLastCut ? last : last + 1, (int) best.found());
    // An onset allows for the amplifier's filter, which a marker does not go through.
    long unfilteredNanos =
        amplifier != null && best.input().equals(Echoes.MARKER_INPUT)
            ? amplifier.filterDelay().toNanos()
            : 0;
    for (int pulse = 0; pulse < Math.min(returns.sent(), sent.size()); pulse++) {
      int samples = best.samplesAfter()[pulse];
      if (samples != Echoes.NONE && returns.areMost()) {
        TriggerRow row = sent.get(pulse);
        // The edge fell somewhere in the sample period before the first sample that shows it.
        double seconds = (expectedFrom.get(pulse) + samples - 0.5) / rateHz - row.onsetSeconds();
        report.record(
            WHOLE, Math.round(seconds * Duration.ofSeconds(1).toNanos()) + unfilteredNanos);
        report.record(
            "before that: read to write", row.timing().leftNanos() - row.timing().readNanos());
      }
    }
    return returns;
  }

  private static final class RandomCue implements TriggerRule {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double rateHz;
    private long samplesLeft;

    RandomCue(double rateHz) {
      this.rateHz = rateHz;
      samplesLeft = Math.round(LAG_SECONDS * rateHz);
    }

    @Override
    public boolean isMet(float microvolts) {
      if (--samplesLeft > 0) {
        return false;
      }
      samplesLeft =
          Math.round((WINDOW_SECONDS + BLOCK_SECONDS + random.nextDouble(SPREAD_SECONDS)) * rateHz);
      return true;
    }
  }
}
