package dev.trough.core.internal.reference;

import dev.trough.core.Frame;
import dev.trough.core.internal.guard.Guard;
import dev.trough.core.internal.simd.Simd;
import java.util.Arrays;

/**
 * The mean of some channels, followed through their mean step from one sample to the next. So a
 * channel can leave the mean and return without its offset making a step in all the others. It is
 * left out while bad or on a rail, and for a sample in which it jumps and most others do not.
 */
final class CommonAverage {
  /** When more than this share of channels jump at once, the jump is common to them. */
  private static final double LONE_SHARE = 0.25;

  private final int[] members;
  private final Guard guard;
  private final Frame membership;
  private final Frame previous;
  private final Frame scratch = new Frame(1);
  private final boolean[] wasClear;
  private boolean wereAllClear;
  private double level;

  CommonAverage(int[] members, Guard guard) {
    this.members = members.clone();
    this.guard = guard;
    membership = new Frame(guard.channels());
    previous = new Frame(guard.channels());
    wasClear = new boolean[guard.channels()];
    for (int member : members) {
      membership.set(member, 1);
    }
  }

  float next(Frame input) {
    double steps = Double.NaN;
    if (Simd.ENABLED && wereAllClear && guard.isAllClear()) {
      steps =
          AverageVectors.sumOfSteps(
              previous.addressOf(input),
              previous.address(),
              membership.address(),
              scratch.address(),
              previous.memoryBytes());
    }
    if (Double.isNaN(steps)) {
      followEachChannel(input);
    } else {
      level += steps / members.length;
    }
    previous.copyFrom(input);
    return (float) level;
  }

  private void followEachChannel(Frame input) {
    double smallSteps = 0;
    double jumps = 0;
    int usable = 0;
    int jumping = 0;
    for (int member : members) {
      if (wasClear[member] && guard.isClear(member)) {
        float step = input.get(member) - previous.get(member);
        usable++;
        if (Math.abs(step) > Guard.JUMP_MICROVOLTS) {
          jumping++;
          jumps += step;
        } else {
          smallSteps += step;
        }
      }
      wasClear[member] = guard.isClear(member);
    }
    wereAllClear = guard.isAllClear();
    if (usable == 0) {
      startAfresh(input);
    } else if (jumping < usable && jumping <= Math.max(1, LONE_SHARE * usable)) {
      level += smallSteps / (usable - jumping);
    } else {
      level += (smallSteps + jumps) / usable;
    }
  }

  private void startAfresh(Frame input) {
    double sum = 0;
    int count = 0;
    for (int member : members) {
      if (guard.isClear(member)) {
        sum += input.get(member);
        count++;
      }
    }
    level = count == 0 ? level : sum / count;
  }

  long memoryBytes() {
    return (long) membership.memoryBytes() + previous.memoryBytes() + scratch.memoryBytes();
  }

  void reset() {
    Arrays.fill(wasClear, false);
    wereAllClear = false;
    level = 0;
  }
}
