package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.context.Workers;
import dev.trough.bridge.internal.engine.Crew.Shift;
import dev.trough.bridge.internal.record.Recorders;
import dev.trough.bridge.internal.record.Sidecar;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunPlan;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NoOpIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;

/**
 * Sets a wired run going: recording, warm-up and processing, in the order that its amplifier needs.
 */
record Launch(Wiring wired, RunPlan plan, Crew crew, RunContext context) {
  private static final Duration WARM_UP_GRACE = Duration.ofSeconds(5);

  /** Longer, since a device that waits loses nothing meanwhile. */
  private static final Duration WAITING_GRACE = Duration.ofSeconds(15);

  private static final int RECORDER_MILLIS = 50;
  private static final int READER_MILLIS = 20;
  private static final int FORCE_MILLIS = 2000;
  private static final double LOW_DISK_SECONDS = 600;

  /** {@code startReading} is for an amplifier that has waited for its start. */
  void run(Workers workers, Supervisor watching, BooleanSupplier stopped, Runnable startReading)
      throws IOException {
    wired
        .processing()
        .rawTaps
        .forEach(tap -> crew.start(Shift.READERS, tap, READER_MILLIS, warnOf(tap)));
    boolean waits = wired.source().amplifier.waitsForStart();
    if (!waits) {
      startRecording();
    }
    // The processing begins when the warm-up is over and the amplifier is read, in either order.
    AtomicInteger awaited = new AtomicInteger(waits ? 2 : 1);
    Runnable arrive =
        () -> {
          if (awaited.decrementAndGet() == 0) {
            startProcessing();
          }
        };
    Workers.Worker warmUp =
        crew.send(
            Shift.PROCESSING,
            "warm-up",
            () -> {
              wired
                  .processing()
                  .warmUp(
                      () ->
                          stopped.getAsBoolean()
                              || wired.source().intake.link() == Health.LinkState.ENDED);
              // The first JSON loads many classes, which should not happen beside the first
              // samples.
              watching.sidecar(new Sidecar.Extent(0, 0, false));
              arrive.run();
            });
    workers.await(
        () -> warmUp.isDone() || stopped.getAsBoolean(),
        plan.warmUp().plus(waits ? WAITING_GRACE : WARM_UP_GRACE));
    if (!warmUp.isDone() && !stopped.getAsBoolean()) {
      if (wired.source().amplifier.isReplay()) {
        throw new IOException("a stage or rule is stuck in its warm-up; mend it or leave it out");
      }
      context
          .notices()
          .post(
              "a stage or rule is stuck in its warm-up, so triggers are off; the raw recording goes"
                  + " on");
    }
    if (waits && !stopped.getAsBoolean()) {
      startRecording();
      startReading.run();
      arrive.run();
    }
  }

  private void startRecording() throws IOException {
    Recorders recorders = wired.outputs().recorders;
    double secondsLeft = recorders.health().secondsLeft();
    if ((plan.rawFile().isPresent() || plan.outputFile().isPresent())
        && secondsLeft < LOW_DISK_SECONDS) {
      context
          .notices()
          .post(
              String.format(
                  Locale.ROOT, "the disk has room for only %.0f s; free some", secondsLeft));
    }
    boolean isRecording = false;
    try {
      recorders.start();
      isRecording = true;
    } finally {
      if (recorders.output().isPresent() && !isRecording) {
        crew.send(Shift.RECORDERS, "recorder", recorders.output().get()::onClose);
      }
      recorders.raw().ifPresent(raw -> crew.start(Shift.RECORDERS, raw, napMillis()));
      crew.start(Shift.RECORDERS, recorders.forcer(), FORCE_MILLIS);
    }
  }

  private void startProcessing() {
    Source source = wired.source();
    Processing processing = wired.processing();
    processing.taps.forEach(tap -> crew.start(Shift.READERS, tap, READER_MILLIS, warnOf(tap)));
    wired
        .outputs()
        .recorders
        .output()
        .ifPresent(out -> crew.start(Shift.RECORDERS, out, napMillis()));
    Agent lsl = wired.outputs().lslAgent;
    if (lsl != null) {
      crew.start(Shift.READERS, lsl, 1, warnOf(lsl));
    }
    source.sampleAgent.feed(
        processing.processor,
        source.info.rateHz(),
        source.amplifier.isReplay(),
        processing::isCrowded);
    crew.startUrgent(Shift.PROCESSING, source.sampleAgent, idleStrategy());
  }

  private int napMillis() {
    return wired.source().amplifier.pace() > 1 ? 1 : RECORDER_MILLIS;
  }

  private IdleStrategy idleStrategy() {
    return switch (plan.idle()) {
      case BLOCK -> NoOpIdleStrategy.INSTANCE;
      case BACKOFF -> new BackoffIdleStrategy();
      case YIELD -> YieldingIdleStrategy.INSTANCE;
      case SPIN -> BusySpinIdleStrategy.INSTANCE;
    };
  }

  private ErrorHandler warnOf(Agent agent) {
    return thrown -> context.notices().post(agent.roleName() + " failed: " + thrown);
  }
}
