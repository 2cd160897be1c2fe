package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.protocol.Schedule;
import dev.trough.bridge.run.Health;
import dev.trough.core.internal.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The protocol's schedule as other threads see and steer it. */
public final class Steering {
  private static final int NO_CHOICE = -1;
  private static final Veto HELD = new Veto("held from outside", Veto.Kind.HELD);
  private static final Veto PAUSED = new Veto("paused", Veto.Kind.HELD);
  private static final Veto RESTING = new Veto("resting", Veto.Kind.HELD);
  private static final Veto FINISHED = new Veto("protocol finished", Veto.Kind.HELD);

  private final Experiment experiment;
  private final Schedule schedule;
  private final AtomicBoolean held = new AtomicBoolean();
  private final AtomicBoolean paused = new AtomicBoolean();
  private final AtomicInteger chosenBlock = new AtomicInteger(NO_CHOICE);

  Steering(Experiment experiment) {
    this.experiment = experiment;
    schedule = experiment.schedule();
  }

  /** Returns whether that changed anything. */
  public boolean setHeld(boolean isHeld) {
    return held.getAndSet(isHeld) != isHeld;
  }

  /** Returns whether that changed anything. */
  public boolean setPaused(boolean isPaused) {
    return paused.getAndSet(isPaused) != isPaused;
  }

  /** Counted from 1. No pulse of the old block begins after this returns. */
  public void chooseBlock(int block) {
    chosenBlock.set(
        Ranges.within("the block", block, 1, experiment.protocol().blocks().size()) - 1);
  }

  /** The sidecar's entry; empty for a rule alone. */
  public Map<String, Object> describe() {
    return experiment.protocol().isShortForm() ? Map.of() : experiment.describe(schedule);
  }

  /**
   * Where the protocol stands, in words that change only when that does; empty for a rule alone.
   */
  public String milestone() {
    if (experiment.protocol().isShortForm()) {
      return "";
    }
    return switch (schedule.standing()) {
      case RUNNING -> "Block " + (schedule.block() + 1);
      case RESTING -> "Rest";
      case FINISHED -> "Protocol finished";
    };
  }

  public boolean isFinished() {
    return schedule.standing() == Schedule.Standing.FINISHED;
  }

  Schedule schedule() {
    return schedule;
  }

  /** On the sample thread, between trials. Returns whether a trial may be looked for. */
  boolean advanceTo(double seconds, boolean isArmed) {
    int chosen = chosenBlock.get();
    if (chosen != NO_CHOICE) {
      schedule.enter(chosen);
      chosenBlock.compareAndSet(chosen, NO_CHOICE);
    }
    schedule.advanceTo(seconds, isArmed && !paused.get());
    return !paused.get() && schedule.standing() == Schedule.Standing.RUNNING;
  }

  @Nullable Veto veto() {
    if (paused.get() || chosenBlock.get() != NO_CHOICE) {
      return PAUSED;
    }
    return switch (schedule.standing()) {
      case RUNNING -> held.get() ? HELD : null;
      case RESTING -> RESTING;
      case FINISHED -> FINISHED;
    };
  }

  Health.Progress progress() {
    Protocol protocol = experiment.protocol();
    List<Health.ConditionProgress> conditions = new ArrayList<>();
    for (Protocol.Condition condition :
        protocol.isShortForm() ? List.<Protocol.Condition>of() : protocol.conditions()) {
      conditions.add(
          new Health.ConditionProgress(
              condition.name(),
              condition.code(),
              condition.sham(),
              schedule.done(conditions.size()),
              condition.trials() == Protocol.ENDLESS ? 0 : condition.trials()));
    }
    // Whoever has just chosen a block must not be told that the last one is over.
    int chosen = chosenBlock.get();
    Schedule.Standing standing =
        chosen == NO_CHOICE ? schedule.standing() : Schedule.Standing.RUNNING;
    return new Health.Progress(
        paused.get() ? "paused" : standing.name().toLowerCase(Locale.ROOT),
        (chosen == NO_CHOICE ? schedule.block() : chosen) + 1,
        protocol.blocks().size(),
        schedule.restSecondsLeft(),
        held.get(),
        conditions);
  }
}
