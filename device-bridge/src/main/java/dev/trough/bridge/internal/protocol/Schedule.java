package dev.trough.bridge.internal.protocol;

import dev.trough.core.internal.trigger.SignalGates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says which trial is next and from when. Trials come in rounds that hold every condition of the
 * block, in proportion to the trials that it has left. Each draw depends only on the seed and the
 * trial's number, so what was withheld on the way changes nothing. It allocates nothing.
 */
public final class Schedule {
  private static final int ORDER_DRAW = 0;
  private static final int PHASE_DRAW = 1;
  private static final int INTERVAL_DRAW = 2;
  private static final int DRAWS_PER_TRIAL = 3;

  /** Where the experiment stands. */
  public enum Standing {
    RUNNING,
    RESTING,
    FINISHED
  }

  /** Room for every block, and for an operator's jumps between them. */
  private static final int MOST_VISITS = 4096;

  /** A stay in one block, counted from 1: the trials given there, and the time that counted. */
  public record Visit(int block, int trials, double seconds) {}

  private final int[] visitBlocks = new int[MOST_VISITS];
  private final int[] visitTrials = new int[MOST_VISITS];
  private final double[] visitSeconds = new double[MOST_VISITS];
  private volatile int visit = -1;

  private final Protocol protocol;
  private final int[][] members;
  private final int[] done;
  private final int[] leftAtBlockStart;
  private final int[] leftInRound;

  private volatile Standing standing = Standing.RUNNING;
  private int block;
  private int trial;
  private int condition;
  private int rounds;
  private int round;
  private double clockSeconds;
  private double dueSeconds;
  private double restEndSeconds;

  /** Begins after the {@code earlier} visits of an interrupted run, if there are any. */
  public Schedule(Protocol protocol, List<Visit> earlier) {
    this.protocol = protocol;
    members =
        protocol.blocks().stream()
            .map(each -> each.conditions().stream().mapToInt(index -> index).toArray())
            .toArray(int[][]::new);
    done = new int[protocol.conditions().size()];
    leftAtBlockStart = new int[done.length];
    leftInRound = new int[done.length];
    earlier.forEach(this::repeat);
    if (earlier.isEmpty() || standing == Standing.RESTING) {
      enter(earlier.isEmpty() ? 0 : block + 1);
    }
    // The last pulse may have left just before this run began.
    dueSeconds = trial == 0 ? 0 : protocol.intervalSeconds().least();
  }

  private void repeat(Visit earlier) {
    enter(earlier.block() - 1);
    for (int given = 0; given < earlier.trials() && standing == Standing.RUNNING; given++) {
      complete(0);
    }
    visitSeconds[visit] = earlier.seconds();
    advanceTo(0, standing == Standing.RUNNING);
  }

  /** Any thread may ask. The last one may be a moment old. */
  public List<Visit> visits() {
    return IntStream.rangeClosed(0, visit)
        .mapToObj(
            index -> new Visit(visitBlocks[index] + 1, visitTrials[index], visitSeconds[index]))
        .toList();
  }

  public double restSecondsLeft() {
    return standing == Standing.RESTING ? Math.max(0, restEndSeconds - clockSeconds) : 0;
  }

  /**
   * Moves the clock.
   *
   * @param counts whether the time since the last call is part of a timed block
   */
  public void advanceTo(double seconds, boolean counts) {
    if (standing == Standing.RUNNING && counts) {
      visitSeconds[visit] += seconds - clockSeconds;
      if (visitSeconds[visit] >= protocol.blocks().get(block).seconds()) {
        endBlock(seconds);
      }
    } else if (standing == Standing.RESTING && seconds >= restEndSeconds && seconds > 0) {
      enter(block + 1);
    }
    clockSeconds = seconds;
  }

  /** The present trial has been given, and its last pulse left at this time. */
  public void complete(double lastPulseSeconds) {
    SignalGates.Range interval = protocol.intervalSeconds();
    dueSeconds =
        lastPulseSeconds
            + interval.least()
            + draw(INTERVAL_DRAW) * (interval.most() - interval.least());
    done[condition]++;
    leftInRound[condition]--;
    trial++;
    if (++visitTrials[visit] >= protocol.blocks().get(block).trials() || !pick()) {
      endBlock(lastPulseSeconds);
    }
  }

  /**
   * Begins this block, counted from 0, or the next that has trials left. Any interval still holds.
   */
  public void enter(int first) {
    for (int next = first; next < members.length; next++) {
      block = next;
      int slot = Math.min(visit + 1, MOST_VISITS - 1);
      visitBlocks[slot] = next;
      visitSeconds[slot] = 0;
      standing = Standing.RUNNING;
      visitTrials[slot] = 0;
      visit = slot;
      planRounds();
      if (pick()) {
        return;
      }
    }
    standing = Standing.FINISHED;
  }

  public Standing standing() {
    return standing;
  }

  /** From 0, as are the trial and the condition. */
  public int block() {
    return block;
  }

  public int trial() {
    return trial;
  }

  public int condition() {
    return condition;
  }

  public int done(int ofCondition) {
    return done[ofCondition];
  }

  /** No pulse of the present trial may leave earlier. */
  public double dueSeconds() {
    return dueSeconds;
  }

  /** NaN for a condition without a phase. */
  public double targetDegrees() {
    Protocol.Condition present = protocol.conditions().get(condition);
    return present.aim() == Protocol.Aim.RANDOM ? 360 * draw(PHASE_DRAW) : present.degrees();
  }

  private void endBlock(double seconds) {
    restEndSeconds = seconds + protocol.blocks().get(block).restSeconds();
    standing = block + 1 < members.length ? Standing.RESTING : Standing.FINISHED;
  }

  private void planRounds() {
    Arrays.fill(leftInRound, 0);
    round = 0;
    rounds = Protocol.ENDLESS;
    for (int member : members[block]) {
      int trials = protocol.conditions().get(member).trials();
      leftAtBlockStart[member] = trials == Protocol.ENDLESS ? trials : trials - done[member];
      rounds = leftAtBlockStart[member] > 0 ? Math.min(rounds, leftAtBlockStart[member]) : rounds;
    }
  }

  /**
   * Draws the next condition from the round. False when the block's conditions have no trials left.
   */
  private boolean pick() {
    int left = 0;
    for (int member : members[block]) {
      left += leftInRound[member];
    }
    if (left == 0) {
      round++;
      for (int member : members[block]) {
        leftInRound[member] = shareUpTo(member, round) - shareUpTo(member, round - 1);
        left += leftInRound[member];
      }
    }
    int place = protocol.shuffled() ? (int) (draw(ORDER_DRAW) * left) : 0;
    for (int member : members[block]) {
      place -= leftInRound[member];
      if (place < 0) {
        condition = member;
        return true;
      }
    }
    return false;
  }

  private int shareUpTo(int member, int lastRound) {
    int total = leftAtBlockStart[member];
    return total == Protocol.ENDLESS
        ? lastRound
        : (int) ((long) total * Math.min(lastRound, rounds) / rounds);
  }

  /** From 0 up to 1, by SplitMix64. */
  private double draw(int purpose) {
    long mixed =
        mix(
            mix(protocol.seed())
                + ((long) trial * DRAWS_PER_TRIAL + purpose + 1) * 0x9E3779B97F4A7C15L);
    return (mixed >>> 11) * 0x1p-53;
  }

  private static long mix(long value) {
    long first = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    long second = (first ^ (first >>> 27)) * 0x94D049BB133111EBL;
    return second ^ (second >>> 31);
  }
}
