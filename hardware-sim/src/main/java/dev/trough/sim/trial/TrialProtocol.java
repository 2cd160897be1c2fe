package dev.trough.sim.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * An experiment for the engine's simulation. The first condition is a real one without end.
 *
 * @param trialsInFirstBlock 0 where there is one block; else the first leaves out the last
 *     condition
 */
record TrialProtocol(
    List<Arm> arms,
    double leastIntervalSeconds,
    boolean blanks,
    int trialsInFirstBlock,
    double restSeconds) {
  static final int BLANK_MILLIS = 15;

  /**
   * A condition, named after its code.
   *
   * @param degrees NaN for a random phase
   * @param trials 0 for no end
   */
  record Arm(int code, double degrees, boolean sham, int trials, int pulses, int trainStepMillis) {}

  static TrialProtocol draw(SplittableRandom random, Scenario.GateLimits limits) {
    List<Arm> arms = new ArrayList<>();
    int stepMillis =
        Math.max(limits.refractoryMillis(), 2 * limits.pulseMillis()) + random.nextInt(20, 300);
    for (int code = 1, count = random.nextInt(2, 5); code <= count; code++) {
      boolean isFirst = code == 1;
      arms.add(
          new Arm(
              code,
              random.nextInt(4) == 0 ? Double.NaN : random.nextInt(360),
              !isFirst && random.nextInt(3) == 0,
              isFirst || random.nextBoolean() ? 0 : random.nextInt(1, 6),
              random.nextInt(3) == 0 && limits.maxPerMinute() > 60 ? random.nextInt(2, 5) : 1,
              stepMillis));
    }
    double leastSeconds =
        Math.max(
            random.nextInt(2, 12) / 10.0,
            65.0 * arms.stream().mapToInt(Arm::pulses).max().orElseThrow() / limits.maxPerMinute());
    int firstTrials = random.nextBoolean() ? 0 : random.nextInt(1, 9);
    return new TrialProtocol(
        arms, leastSeconds, random.nextBoolean(), firstTrials, random.nextInt(4));
  }

  /** The longest that the wire may stay quiet for shams, in two rounds, and a rest. */
  double longestLullSeconds() {
    return restSeconds
        + leastIntervalSeconds
        + arms.stream()
            .filter(Arm::sham)
            .mapToDouble(
                arm ->
                    2
                        * Math.max(1, arm.trials())
                        * (leastIntervalSeconds + 0.7 + arm.pulses() * arm.trainStepMillis() / 1e3))
            .sum();
  }

  int blocks() {
    return trialsInFirstBlock == 0 ? 1 : 2;
  }

  String toml(String label) {
    StringBuilder text =
        new StringBuilder(
            "seed = 1\n[signal]\nchannel = '" + label + "'\n[gate]\namplitude-uv = '10:'\n");
    text.append(
        "[schedule]\ninterval-s = '"
            + leastIntervalSeconds
            + ":"
            + (leastIntervalSeconds + 0.3)
            + "'\n");
    text.append(blanks ? "blank-ms = '-1:" + BLANK_MILLIS + "'\n" : "");
    for (Arm arm : arms) {
      text.append(
          "[[condition]]\nname = '"
              + arm.code()
              + "'\ncode = "
              + arm.code()
              + "\nsham = "
              + arm.sham());
      text.append("\nphase = " + (Double.isNaN(arm.degrees()) ? "'random'" : arm.degrees()));
      text.append(
          "\ntrain-ms = "
              + IntStream.range(0, arm.pulses())
                  .map(pulse -> pulse * arm.trainStepMillis())
                  .boxed()
                  .toList());
      text.append(arm.trials() == 0 ? "\n" : "\ntrials = " + arm.trials() + "\n");
    }
    if (blocks() > 1) {
      text.append(
          "[[block]]\nconditions = "
              + IntStream.range(1, arms.size()).mapToObj(code -> "'" + code + "'").toList());
      text.append(
          "\ntrials = " + trialsInFirstBlock + "\nrest-s = " + restSeconds + "\n[[block]]\n");
    }
    return text.toString();
  }
}
