package dev.trough.sim.trial;

import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.sim.fault.FaultKind;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Checks that what the run tells its operator is what the wires and the disk show. */
final class StatusCheck {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1000 * MILLI;

  private final Scenario scenario;
  private final Witness witness;
  private final boolean diskRefused;
  private final Consumer<String> violation;

  StatusCheck(Scenario scenario, Witness witness, boolean diskRefused, Consumer<String> violation) {
    this.scenario = scenario;
    this.witness = witness;
    this.diskRefused = diskRefused;
    this.violation = violation;
  }

  void check() {
    checkReady();
    witness.statuses.forEach(this::checkStatus);
  }

  private void checkReady() {
    long readyNanos = witness.readyNanos;
    require(
        readyNanos == Long.MAX_VALUE
            ? witness.pulseNanos.isEmpty() || hasFailedAtOnce()
            : readyNanos >= witness.warmNanos && witness.sentBy(readyNanos).isPresent(),
        readyNanos == Long.MAX_VALUE ? "it never said ready" : "it said ready too soon");
  }

  /** A first pulse can leave just before the run finds itself ready, and a failure come between. */
  private boolean hasFailedAtOnce() {
    long byNanos = witness.pulseNanos.getFirst() + 100 * MILLI;
    return witness.thrownNanos < byNanos
        || witness.bans.stream()
            .anyMatch(
                ban -> ban.why().equals(Checker.RECORDING_FAILED) && ban.fromNanos() < byNanos);
  }

  private void checkStatus(Witness.Status status) {
    long now = status.nanos();
    Health health = status.health();
    String says = "at " + Checker.time(now) + " the status says ";
    boolean couldFire = health.triggers().heldBecause().isEmpty();
    long quietNanos =
        witness.sentBy(now).map(packet -> now - packet.sentNanos()).orElse(Long.MAX_VALUE);
    long ageNanos = witness.ageNanos(now);
    require(
        !couldFire
            || ageNanos
                < scenario.limits().maxAgeMillis() * MILLI + Checker.JITTER_NANOS + 200 * MILLI,
        says + "all is well, on data " + ageNanos / MILLI + " ms old");
    require(
        !couldFire
            || witness.bans.stream()
                .noneMatch(ban -> now > ban.fromNanos() && now < ban.untilNanos()),
        says + "all is well, during a hold");
    boolean isDisarmed =
        witness.bans.stream()
            .anyMatch(
                ban ->
                    ban.why().equals(Checker.DISARMED)
                        && now >= ban.fromNanos() - 60 * MILLI
                        && now <= ban.untilNanos());
    require(health.triggers().armed() || isDisarmed, says + "disarmed");
    require(
        now <= witness.thrownNanos || !health.failure().isEmpty(),
        says + "nothing of the failed processing");
    if (isDuring(now, 2 * SECOND, Mishap.Kind.PROCESS_PAUSES)) {
      return;
    }
    checkCounts(status, says);
    checkReading(status);
    require(
        quietNanos < 2 * SECOND || health.link() != Health.LinkState.STREAMING, says + "streaming");
    boolean isUnplugged =
        scenario.mishaps(Mishap.Kind.OUTPUT_UNPLUGGED).stream()
            .anyMatch(out -> now > out.startNanos() + 400 * MILLI && now < out.endNanos());
    require(
        !isUnplugged || health.triggers().fault() || !couldFire,
        says + "nothing of the lost output");
    require(
        status.unforcedNanos() < 5 * SECOND
            || diskRefused
            || isDuring(now, 5 * SECOND, Mishap.Kind.DISK_HANGS, Mishap.Kind.PROCESS_PAUSES),
        "at " + Checker.time(now) + " a power cut would cost over 5 s");
  }

  /** Nothing but a pause of the process keeps whole blocks from being read. */
  private void checkReading(Witness.Status status) {
    Health health = status.health();
    long readNanos = status.nanos() - Math.round(health.secondsSinceData() * SECOND);
    boolean isUnread =
        witness
            .sentBy(status.nanos() - scenario.device().longestHoldNanos())
            .filter(packet -> packet.sentNanos() > readNanos + MILLI && !packet.damaged())
            .filter(packet -> !awaitsSuccessor(packet))
            .isPresent();
    require(
        !isUnread || scenario.device().isSerial() || health.link() != Health.LinkState.STREAMING,
        "at " + Checker.time(status.nanos()) + " the amplifier is not being read");
  }

  /** A datagram whose number leaps ahead is believed only once another bears it out. */
  private boolean awaitsSuccessor(Witness.Packet packet) {
    return scenario.device().sendsDatagrams()
        && witness.carrierOf(packet.firstSample() - 1).isEmpty();
  }

  /** What it says of pulses and of the recording is what the wire and the disk show. */
  private void checkCounts(Witness.Status status, String says) {
    long now = status.nanos();
    Health health = status.health();
    long pulses = witness.pulseNanos.stream().filter(pulse -> pulse <= now).count();
    require(
        Math.abs(health.triggers().fired() - pulses) <= 1,
        says + health.triggers().fired() + " triggers of " + pulses);
    Health.RecorderState state = health.recorder().state();
    boolean hasFailed =
        witness.bans.stream()
            .anyMatch(
                ban ->
                    ban.why().equals(Checker.RECORDING_FAILED)
                        && now > ban.fromNanos()
                        && now < ban.untilNanos());
    boolean isOff = health.triggers().fault() || health.link() == Health.LinkState.ENDED;
    require(
        !hasFailed || (state == Health.RecorderState.FAILED && isOff),
        says + "nothing of the failed recording");
    if (state != Health.RecorderState.RECORDING
        || !health.recorder().file().equals("raw.vhdr")
        || scenario.overlaps(0, now, Mishap.Kind.RECORDING_OFF)
        || health.link() != Health.LinkState.STREAMING
        || health.count(Count.LOST_SAMPLES) > 0) {
      return;
    }
    long sent = witness.sentBy(now - 2 * SECOND).map(Witness.Packet::lastSample).orElse(0L);
    long first =
        witness
            .sentBy(now)
            .map(packet -> witness.firstOf(packet.connection()).firstSample())
            .orElse(0L);
    double storedSamples = (double) status.storedFrames() * scenario.device().samplesPerFrame();
    require(
        sent - first - storedSamples < scenario.rateHz()
            || !witness.overflowNanos.isEmpty()
            || now == witness.startedNanos
            || awaitsLaps(now),
        says + "recording, while the file stands still");
  }

  /** Late packets that follow a jump of an 8-bit counter have no place until they catch up. */
  private boolean awaitsLaps(long nanos) {
    return scenario.device().isSerial()
        && Stream.of(
                FaultKind.DROP,
                FaultKind.DROP_EVERY,
                FaultKind.SILENCE,
                FaultKind.FLIP,
                FaultKind.STRAY)
            .anyMatch(scenario::has)
        && witness
            .sentBy(nanos - 2 * SECOND)
            .filter(packet -> packet.lateNanos() > 300 * MILLI)
            .isPresent();
  }

  private boolean isDuring(long nanos, long afterNanos, Mishap.Kind... kinds) {
    return scenario.overlaps(nanos - afterNanos, nanos, kinds);
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      violation.accept(otherwise);
    }
  }
}
