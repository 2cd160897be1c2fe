package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.trough.bridge.Run;
import dev.trough.bridge.ThisComputer;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A user's stage, rule or box that throws or hangs, at each point where the engine calls it. The
 * runs are in real time, since they wait out real limits, and so they all go at once.
 */
class UnrulyCodeTest {
  private static final int RATE_HZ = 250;

  private enum Place {
    ATTACH,
    RULE_MADE,
    RULE_MADE_AGAIN,
    RESET,
    FRAME,
    RULE,
    SYNC_POLL,
    RAISE,
    AT_END
  }

  private final Semaphore release = new Semaphore(0);
  @TempDir private Path folder;

  @Test
  void noneCostsARawSampleOrFires() throws Exception {
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      Map<String, Future<?>> runs = new LinkedHashMap<>();
      for (Place place : Place.values()) {
        for (boolean hangs : new boolean[] {false, true}) {
          Trial trial = new Trial(place, hangs);
          runs.put(place + (hangs ? " hangs" : " throws"), threads.submit(trial));
        }
      }
      try {
        runs.forEach((name, run) -> assertThat(run).as(name).succeedsWithin(Duration.ofMinutes(2)));
      } finally {
        release.release(Integer.MAX_VALUE);
      }
    }
  }

  private final class Trial implements Callable<Void>, LiveStage, SyncBox, TriggerOutput {
    private final Place place;
    private final boolean hangs;
    private final AtomicInteger pulses = new AtomicInteger();
    private final AtomicInteger rulesMade = new AtomicInteger();
    private final List<String> said = new CopyOnWriteArrayList<>();

    private volatile boolean reached;

    Trial(Place place, boolean hangs) {
      this.place = place;
      this.hangs = hangs;
    }

    private void pass(Place here) {
      if (here == place) {
        reached = true;
        if (hangs) {
          release.acquireUninterruptibly();
        }
        throw new IllegalStateException("unruly");
      }
    }

    @Override
    public Void call() throws IOException {
      Path raw = folder.resolve(place + "-" + hangs + ".vhdr");
      Path summary = folder.resolve(place + "-" + hangs + ".json");
      Run run = new Run(plan().record(raw).summary(summary).build());
      run.start();
      boolean loopIsSound = place == Place.SYNC_POLL || place == Place.AT_END;
      goOnUntil(run, () -> loopIsSound ? pulses.get() > 0 : reached);
      // Long enough for the amplifier's timing to be known, without which nothing fires.
      int samples = (int) run.health().count(Count.SAMPLES) + 3 * RATE_HZ;
      goOnUntil(run, () -> run.health().count(Count.SAMPLES) >= samples);
      run.stop();
      RunSummary done = run.awaitEnd();
      Throwable thrown = catchThrowable(run::close);

      try (Recording recording = Recordings.open(raw)) {
        float[] values = new float[samples];
        assertThat(recording.read(values, samples)).isEqualTo(samples);
        for (int sample = 0; sample < samples; sample++) {
          assertThat(values[sample]).isEqualTo(sample);
        }
      }
      assertThat(summary).exists();
      if (!loopIsSound) {
        assertThat(pulses).hasValue(0);
        // A write that throws or never returns may have left, and is counted as if it had.
        assertThat(done.health().count(Count.TRIGGERS)).isEqualTo(place == Place.RAISE ? 1 : 0);
      }
      if (!(place == Place.SYNC_POLL && hangs)) { // That looks like a box without events.
        assertThat(thrown + " " + said)
            .containsPattern(hangs ? "stuck|not ready|no data|not finish" : "unruly");
      }
      return null;
    }

    private void goOnUntil(Run run, BooleanSupplier condition) {
      while (!condition.getAsBoolean()) {
        assertThat(run.awaitEnd(Duration.ofMillis(50))).isFalse();
        assertThat(run.health().seconds()).as("%s", said).isLessThan(90);
      }
    }

    private RunPlan.Builder plan() {
      TriggerRule.Factory rule =
          (_, _) -> {
            pass(rulesMade.incrementAndGet() == 1 ? Place.RULE_MADE : Place.RULE_MADE_AGAIN);
            return _ -> {
              pass(Place.RULE);
              return true;
            };
          };
      return RunPlan.from("ramp:", Ramp::new)
          .warmUp(Duration.ofMillis(place == Place.RULE_MADE_AGAIN ? 1 : 0))
          .warnOfMains(false)
          .triggers(
              TriggerPlan.on("unruly", rule)
                  .withOutput(_ -> this)
                  .withMaxAge(Duration.ofSeconds(5)))
          .sync(_ -> this)
          .add(
              setup -> {
                pass(Place.ATTACH);
                setup.add(this);
                setup.atEnd(_ -> pass(Place.AT_END));
              })
          .listener(
              new RunListener() {
                @Override
                public void onWarning(String causeAndCure) {
                  said.add(causeAndCure);
                }
              });
    }

    @Override
    public void onFrame(LiveFrames frames) {
      pass(Place.FRAME);
    }

    @Override
    public void reset() {
      pass(Place.RESET);
    }

    @Override
    public void open() {}

    @Override
    public int poll(EventSink sink) {
      pass(Place.SYNC_POLL);
      ThisComputer.host().pause(Duration.ofMillis(100));
      return 0;
    }

    @Override
    public void open(Duration pulse) {}

    @Override
    public boolean raise(int code) {
      pass(Place.RAISE);
      pulses.incrementAndGet();
      return true;
    }

    @Override
    public boolean lower() {
      return true;
    }

    @Override
    public void close() {}
  }

  /** Streams each sample's own number, unasked. */
  private static final class Ramp implements Amplifier {
    private final Host host;
    private long startNanos;
    private long sent;

    Ramp(Host host) {
      this.host = host;
    }

    @Override
    public SignalInfo open() {
      return new SignalInfo(List.of(Channel.eeg("Oz")), RATE_HZ);
    }

    @Override
    public void start() {
      startNanos = host.nanos();
    }

    @Override
    public int poll(SampleSink sink) {
      host.pause(Duration.ofMillis(20));
      long before = sent;
      long due = (host.nanos() - startNanos) * RATE_HZ / 1_000_000_000;
      while (sent < due) {
        sink.onFrame(new float[] {sent++});
      }
      return (int) (sent - before);
    }

    @Override
    public void close() {}
  }
}
