package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.intake.Intake;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;

/** A run that has been put together. */
record Wiring(Source source, Processing processing, Outputs outputs) {
  private static final double NANOS_PER_SECOND = 1e9;

  Health health(RunContext context) {
    Triggering triggering = processing.triggering;
    Throwable failure = processing.processor.failure();
    long quietNanos = context.clock().nanos() - source.intake.lastDataNanos();
    Health.LinkState link = source.intake.link();
    // A driver that hangs keeps the intake from noticing the silence.
    boolean hangs = link == Health.LinkState.STREAMING && quietNanos > 2 * Intake.SILENT_NANOS;
    return new Health(
        hangs ? Health.LinkState.SILENT : link,
        (double) context.counter(Count.SAMPLES).get() / source.info.rateHz(),
        (double) quietNanos / NANOS_PER_SECOND,
        source.intake.timeline().rateHz(),
        context.counters().snapshot(),
        processing.processor.latency().percentiles(),
        outputs.recorders.health(),
        triggering == null ? Health.Triggers.NONE : triggering.health(),
        failure == null ? "" : failure.toString(),
        processing.electrodes.bad());
  }
}
