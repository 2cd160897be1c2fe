package dev.trough.bridge.internal.protocol;

import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.Band;
import dev.trough.core.internal.trigger.SignalGates;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An experiment: what to follow, when a trial may begin, and what each one sends.
 *
 * @param name the rule as the user wrote it, or the protocol's file
 * @param weights of the trigger signal, by label; none for a rule that follows no signal
 * @param laplacian whether those channels are taken against their neighbours
 * @param intervalSeconds the least wait after a trial, drawn evenly from this range
 * @param blankMillis round each stimulus; null for no blanking
 * @param isShortForm whether it stands for {@code --trigger-on}
 */
public record Protocol(
    String name,
    long seed,
    Map<String, Double> weights,
    boolean laplacian,
    Band band,
    SignalGates gates,
    Cue cue,
    SignalGates.Range intervalSeconds,
    boolean shuffled,
    SignalGates.@Nullable Range blankMillis,
    List<Condition> conditions,
    List<Block> blocks,
    boolean isShortForm) {
  /** As a number of trials. */
  public static final int ENDLESS = Integer.MAX_VALUE;

  /** What begins a trial of a condition that has no phase. */
  public sealed interface Cue {
    /** The gates alone. */
    record Gates() implements Cue {}

    /** The MSS rising into the range of its gate. */
    record MssRise() implements Cue {}

    record Rule(TriggerRule.Factory factory, String argument) implements Cue {}
  }

  /** Where in the cycle a condition's stimulus falls. */
  public enum Aim {
    NONE,
    FIXED,
    RANDOM
  }

  /**
   * One kind of trial.
   *
   * @param degrees for a fixed aim: 0 is the peak and 180 the trough
   * @param trials in the whole experiment
   * @param trainMillis each pulse's time after the first, beginning with 0
   */
  public record Condition(
      String name,
      Aim aim,
      double degrees,
      int code,
      int trials,
      boolean sham,
      List<Double> trainMillis) {}

  /**
   * A stretch of the experiment. It ends at either limit, or when its conditions have had their
   * trials.
   *
   * @param conditions indices into the protocol's
   * @param seconds may be infinite
   */
  public record Block(List<Integer> conditions, double seconds, int trials, double restSeconds) {}

  public Protocol withSeed(long other) {
    return new Protocol(
        name,
        other,
        weights,
        laplacian,
        band,
        gates,
        cue,
        intervalSeconds,
        shuffled,
        blankMillis,
        conditions,
        blocks,
        isShortForm);
  }

  /** Warnings of what is allowed, but more often a slip. */
  public List<String> doubts() {
    return IntStream.range(0, conditions.size())
        .filter(index -> blocks.stream().noneMatch(block -> block.conditions().contains(index)))
        .mapToObj(
            index ->
                "%s: no block has the condition '%s', so it is never given; add it to a block's conditions"
                    .formatted(name, conditions.get(index).name()))
        .toList();
  }

  public boolean followsPhase() {
    return conditions.stream().anyMatch(condition -> condition.aim() != Aim.NONE);
  }
}
