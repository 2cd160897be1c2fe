package dev.trough.sim.trial;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Holds the pulses on the wire and the rows in the table to a trial's protocol. */
final class ProtocolCheck {
  private static final double SECOND = 1e9;

  /** What a pulse may be late by, and the estimator's own error on a clean rhythm. */
  private static final double PHASE_DEGREES = 45;

  private final Scenario scenario;
  private final TrialProtocol protocol;
  private final Witness witness;
  private final Consumer<String> violation;

  /** A row of a pulse that was given, or of a sham. */
  private record Given(
      int trial,
      int block,
      TrialProtocol.Arm arm,
      int pulse,
      boolean isSent,
      double degrees,
      double onsetSeconds) {}

  ProtocolCheck(
      Scenario scenario, TrialProtocol protocol, Witness witness, Consumer<String> violation) {
    this.scenario = scenario;
    this.protocol = protocol;
    this.witness = witness;
    this.violation = violation;
  }

  /** {@code recording} is the run's only one. */
  void check(StoredRecording recording) {
    List<Given> rows =
        recording.rows().stream()
            .filter(row -> !"withheld".equals(row.get("outcome")))
            .map(this::given)
            .toList();
    checkTrials(rows);
    List<Given> sent = rows.stream().filter(Given::isSent).toList();
    List<Integer> codes = sent.stream().map(row -> row.arm().code()).toList();
    if (codes.equals(witness.pulseCodes)) {
      IntStream.range(0, sent.size()).forEach(index -> checkTiming(sent, index));
    } else if (!recording.hasUnconfirmedPulse()) {
      violation.accept(
          "the codes on the wire are " + witness.pulseCodes + ", and the table says " + codes);
    }
  }

  private Given given(Map<String, String> row) {
    ToDoubleFunction<String> cell =
        heading -> Double.parseDouble(row.getOrDefault(heading, "").replace("n/a", "NaN"));
    return new Given(
        (int) cell.applyAsDouble("trial"),
        (int) cell.applyAsDouble("block"),
        protocol.arms().get((int) cell.applyAsDouble("condition") - 1),
        (int) cell.applyAsDouble("pulse"),
        "sent".equals(row.get("outcome")),
        cell.applyAsDouble("target_phase"),
        cell.applyAsDouble("onset"));
  }

  private void checkTrials(List<Given> rows) {
    int[] trials = new int[protocol.arms().size() + 1];
    boolean wasSteered = !scenario.mishaps(Mishap.Kind.BLOCK_CHOSEN).isEmpty();
    Given last = new Given(0, 1, protocol.arms().getFirst(), 0, false, 0, Double.NEGATIVE_INFINITY);
    for (Given row : rows) {
      String name = "trial " + row.trial();
      TrialProtocol.Arm arm = row.arm();
      require(row.isSent() != arm.sham(), name + " mistakes sham and real");
      if (row.pulse() == 1) {
        require(row.trial() == last.trial() + 1, name + " follows trial " + last.trial());
        require(
            ++trials[arm.code()] <= arm.trials() || arm.trials() == 0,
            name + " is one too many of its condition");
        require(
            row.block() == protocol.blocks() || arm.code() < protocol.arms().size(),
            name + " does not belong in its block");
        boolean isFirstBlock =
            protocol.blocks() == 1 || row.trial() <= protocol.trialsInFirstBlock();
        require(wasSteered || isFirstBlock == (row.block() == 1), name + " is in the wrong block");
        require(
            wasSteered
                || row.block() == last.block()
                || row.onsetSeconds() - last.onsetSeconds() > protocol.restSeconds() - 0.01,
            name + " cuts the rest short");
      } else {
        require(
            row.trial() == last.trial()
                && row.pulse() == last.pulse() + 1
                && row.pulse() <= arm.pulses(),
            name + " has a pulse out of turn");
      }
      last = row;
    }
  }

  private void checkTiming(List<Given> sent, int index) {
    Given row = sent.get(index);
    long nanos = witness.pulseNanos.get(index);
    String name = "the pulse at " + Checker.time(nanos);
    long firstNanos = witness.pulseNanos.get(index - row.pulse() + 1);
    if (witness.heldUpNanos.contains(nanos) || witness.heldUpNanos.contains(firstNanos)) {
      return;
    }
    double slackSeconds =
        (double) (Checker.JITTER_NANOS + witness.clumpDelayNanos(scenario, nanos)) / SECOND;
    double rhythmHz = scenario.limits().rhythmHz();
    if (row.pulse() > 1) {
      double lateSeconds =
          (double) (nanos - firstNanos) / SECOND
              - (row.pulse() - 1) * row.arm().trainStepMillis() / 1e3;
      require(
          Math.abs(lateSeconds) < slackSeconds + PHASE_DEGREES / 360 / rhythmHz,
          name + " is out of step with its train");
      require(
          witness.bans.stream()
              .noneMatch(
                  ban ->
                      ban.fromNanos() > firstNanos
                          && ban.fromNanos() < nanos - Checker.JITTER_NANOS
                          && ban.untilNanos() - ban.fromNanos() > Checker.JITTER_NANOS),
          name + " goes on with a train after a hold");
      return;
    }
    require(
        index == 0
            || (double) (nanos - witness.pulseNanos.get(index - 1)) / SECOND
                > protocol.leastIntervalSeconds() - 2 * slackSeconds,
        name + " cuts the interval short");
    long sample = witness.sentBy(nanos).map(Witness.Packet::lastSample).orElse(0L);
    double seconds =
        (double) sample / scenario.rateHz()
            + (double) (nanos - witness.takenNanos.applyAsLong(sample)) / SECOND;
    double offDegrees = Math.IEEEremainder(360 * rhythmHz * seconds - row.degrees(), 360);
    require(
        isElectrodeBad(seconds)
            || Math.abs(offDegrees) < PHASE_DEGREES + 360 * rhythmHz * slackSeconds,
        name + " misses its phase by " + Math.round(offDegrees) + "°");
  }

  /** There is no phase to hit then. {@link Checker} judges how soon that must be noticed. */
  private boolean isElectrodeBad(double seconds) {
    return scenario.triggerElectrodeFaults().anyMatch(fault -> fault.isActive(seconds));
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      violation.accept(otherwise);
    }
  }
}
