package dev.trough.sim.trial;

import dev.trough.sim.fault.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * Holds a trial to the engine's promises. It knows the wires, the files and the status, and no
 * more.
 */
final class Checker {
  static final String DISARMED = "the triggers were disarmed";

  static final String RECORDING_FAILED = "the recording had failed";

  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1000 * MILLI;

  /** What the clock's estimate takes for jitter. */
  static final long JITTER_NANOS = 12 * MILLI;

  /** The sum of the patience for devices, stages and the listener. */
  private static final long LONGEST_STOP_NANOS = 12 * SECOND;

  /** Two looks at an electrode, and the oldest data that a pulse may rest on. */
  private static final double NOTICE_SECONDS = 0.35;

  private static final Mishap.Kind[] OUTPUT_FAULTS = {
    Mishap.Kind.OUTPUT_REFUSES,
    Mishap.Kind.OUTPUT_HANGS,
    Mishap.Kind.OUTPUT_HANGS_FOR_GOOD,
    Mishap.Kind.OUTPUT_UNPLUGGED
  };

  private final NavigableSet<Long> unmarked = new TreeSet<>();
  private final Scenario scenario;
  private final Witness witness;
  private final List<StoredRecording> recordings;
  private final boolean diskRefused;
  private final List<String> violations = new ArrayList<>();
  private final Set<Long> admittedLate = new HashSet<>();
  private final long maxAgeNanos;

  Checker(
      Scenario scenario, Witness witness, List<StoredRecording> recordings, boolean diskRefused) {
    this.scenario = scenario;
    this.witness = witness;
    this.recordings = recordings;
    this.diskRefused = diskRefused;
    maxAgeNanos = scenario.limits().maxAgeMillis() * MILLI + JITTER_NANOS;
  }

  List<String> violations() {
    if (witness.startedNanos == Long.MAX_VALUE) {
      require(
          witness.pulseNanos.isEmpty() && witness.lines == 0,
          "a run that failed to start raised a line");
      require(
          !scenario.faults().isEmpty() || !scenario.mishaps().isEmpty(),
          "it did not start: " + witness.failure);
      return violations;
    }
    checkRecordings();
    checkPulses();
    checkPulseLengths();
    checkEnd();
    new StatusCheck(scenario, witness, diskRefused, violations::add).check();
    checkResumption();
    return violations;
  }

  private void checkRecordings() {
    boolean wasEverOff = diskRefused || !scenario.mishaps(Mishap.Kind.RECORDING_OFF).isEmpty();
    unmarked.addAll(witness.pulseNanos);
    for (StoredRecording recording : recordings) {
      Placement placement = new Placement(scenario, witness, recording, violations::add);
      require(
          recording.closed() || !witness.failure.isEmpty(),
          recording.name() + " is not closed, and the run did not say so");
      if (!placement.isEmpty()) {
        placement.checkEnds(recording.name().equals("raw") && !wasEverOff, !wasEverOff);
        placement.checkStartTime();
        checkMarkers(recording, placement, !wasEverOff && recording.closed());
        new EventCheck(scenario, witness, recording, placement, violations::add).check();
      }
      if (!wasEverOff && recording.closed()) {
        checkWhole(recording, placement);
      }
    }
    boolean wasSent =
        witness.sentBy(witness.stopNanos - SECOND).isPresent() && count("samples") > 0;
    require(wasEverOff || !wasSent || !recordings.isEmpty(), "there is no recording");
  }

  private void checkWhole(StoredRecording recording, Placement placement) {
    TrialProtocol protocol = scenario.protocol();
    if (protocol != null) {
      new ProtocolCheck(scenario, protocol, witness, violations::add).check(recording);
    }
    require(
        count("recordDrops") > 0
            || (recording.samples().length == count("samples")
                && placement.lostFrames() == count("lostSamples")),
        "the counts of samples are not those of the file");
  }

  private void checkMarkers(StoredRecording recording, Placement placement, boolean isWhole) {

    List<StoredRecording.Mark> marks = recording.marksOf("Trigger");
    marks.forEach(mark -> match(mark, placement));
    for (long pulse : unmarked) {
      boolean isInside =
          recording.closed()
              && pulse > placement.startNanos() + JITTER_NANOS
              && pulse < placement.endNanos() - JITTER_NANOS;
      require(
          !isWhole && (!isInside || wasHeldUpInTheOutput(pulse)),
          "the pulse at " + time(pulse) + " has no marker");
    }
    List<Map<String, String>> sent =
        recording.rows().stream().filter(row -> "sent".equals(row.get("outcome"))).toList();
    require(
        !isWhole || sent.size() == marks.size(),
        sent.size() + " rows say sent, and there are " + marks.size() + " markers");
    sent.stream()
        .filter(row -> "n/a".equals(row.get("reason")))
        .forEach(row -> checkBasis(row, placement));
  }

  /**
   * A marker lies where its pulse left. After the last sample, or for want of an answer, it lies
   * earlier.
   */
  private void match(StoredRecording.Mark mark, Placement placement) {
    long slackNanos =
        JITTER_NANOS
            + witness.clumpDelayNanos(scenario, placement.takenNanos(mark.frame()))
            + placement.shiftNanos(mark.frame(), maxAgeNanos + scenario.filterDelayNanos())
            + Math.round(2 * scenario.device().samplesPerFrame() / scenario.rateHz() * SECOND);
    long markNanos = placement.takenNanos(mark.frame());
    boolean isUnconfirmed = mark.text().endsWith("(unconfirmed)");
    boolean isLate = mark.text().endsWith("(late)");
    boolean mayBeEarly = isUnconfirmed || placement.isLast(mark.frame());
    // A pulse that was held up may fall beyond a gap whose length is an estimate.
    Long pulse =
        isLate
            ? unmarked.stream().filter(this::wasHeldUpInTheOutput).findFirst().orElse(null)
            : unmarked.ceiling(markNanos - slackNanos);
    pulse = isLate && pulse == null ? unmarked.ceiling(markNanos - slackNanos) : pulse;
    if (pulse != null && (isLate || mayBeEarly || pulse <= markNanos + slackNanos)) {
      unmarked.remove(pulse);
      if (isLate) {
        admittedLate.add(pulse);
      }
    } else {
      require(isUnconfirmed, "the marker at " + time(markNanos) + " has no pulse");
    }
  }

  /** The sample that a row names was fresh, and no gap, rail or flat line lay just before it. */
  private void checkBasis(Map<String, String> row, Placement placement) {
    long frame = Long.parseLong(row.get("sample"));
    double frameHz = scenario.rateHz() / scenario.device().samplesPerFrame();
    double ageSeconds = Double.parseDouble(row.get("onset")) - frame / frameHz;
    require(
        ageSeconds * SECOND <= maxAgeNanos + scenario.filterDelayNanos(),
        "the row at " + row.get("onset") + " s rests on old data");
    boolean followsGap =
        LongStream.range(frame - Math.round(0.2 * frameHz), frame)
            .anyMatch(
                before -> placement.isLost(before) && !isBlanked(placement.takenNanos(before)));
    require(
        !followsGap || count("recordDrops") > 0,
        "the pulse at " + time(placement.takenNanos(frame)) + " follows a gap");
  }

  /** The samples of a blank are not used, so their loss holds nothing. */
  private boolean isBlanked(long nanos) {
    TrialProtocol protocol = scenario.protocol();
    return protocol != null
        && protocol.blanks()
        && witness.pulseNanos.stream()
            .anyMatch(
                pulse ->
                    nanos > pulse - JITTER_NANOS
                        && nanos < pulse + TrialProtocol.BLANK_MILLIS * MILLI + JITTER_NANOS);
  }

  private void checkPulses() {
    List<Long> pulses = witness.pulseNanos;
    Scenario.GateLimits limits = scenario.limits();
    List<Witness.Ban> bans = new ArrayList<>(witness.bans);
    scenario.triggerElectrodeFaults().forEach(fault -> bans.add(banOf(fault)));
    for (int index = 0; index < pulses.size(); index++) {
      long pulse = pulses.get(index);
      String name = "the pulse at " + time(pulse);
      require(
          index == 0 || pulse - pulses.get(index - 1) >= limits.refractoryMillis() * MILLI,
          name + " breaks the refractory period");
      require(
          index < limits.maxPerMinute()
              || pulse - pulses.get(index - limits.maxPerMinute()) >= 60 * SECOND,
          name + " breaks the ceiling");
      if (wasHeldUpInTheOutput(pulse)) {
        continue;
      }
      long ageNanos = witness.ageNanos(pulse);
      require(
          ageNanos <= maxAgeNanos + witness.clumpDelayNanos(scenario, pulse)
              && !admittedLate.contains(pulse),
          name + " rests on data " + ageNanos / MILLI + " ms old");
      bans.stream()
          .filter(
              ban ->
                  pulse > ban.fromNanos() + (scenario.box().equals("xid") ? JITTER_NANOS : 0)
                      && pulse < ban.untilNanos())
          .forEach(ban -> violations.add(name + " came while " + ban.why()));
    }
  }

  /**
   * An output that hangs lets its pulse out when it recovers. The marker is then held to that time.
   */
  private boolean wasHeldUpInTheOutput(long pulse) {
    return witness.heldUpNanos.contains(pulse);
  }

  /** The lines fall on time, unless the process or the output stands still. */
  private void checkPulseLengths() {
    long mostNanos = scenario.limits().pulseMillis() * MILLI + JITTER_NANOS;
    NavigableSet<Long> lowered = new TreeSet<>(witness.loweredNanos);
    for (long pulse : witness.pulseNanos) {
      Long end = lowered.ceiling(pulse);
      require(
          (end != null && end - pulse <= mostNanos)
              || scenario.overlaps(pulse, pulse + mostNanos, OUTPUT_FAULTS)
              || scenario.overlaps(pulse, pulse + mostNanos, Mishap.Kind.PROCESS_PAUSES),
          "the pulse at " + time(pulse) + " is too long");
    }
  }

  private Witness.Ban banOf(Fault fault) {

    return new Witness.Ban(
        "the trigger channel was " + fault.kind().word(),
        witness.takenNanos.applyAsLong(
            Math.round((fault.startSeconds() + NOTICE_SECONDS) * scenario.rateHz())),
        witness.takenNanos.applyAsLong(Math.round(fault.endSeconds() * scenario.rateHz())));
  }

  private void checkEnd() {
    require(witness.endNanos != Long.MAX_VALUE, "the run did not end");
    require(
        witness.endNanos - witness.stopNanos < LONGEST_STOP_NANOS
            || scenario.overlaps(
                witness.stopNanos,
                witness.endNanos,
                Mishap.Kind.DISK_HANGS,
                Mishap.Kind.PROCESS_PAUSES),
        "the stop took until " + time(witness.endNanos));
    require(
        witness.lines == 0
            || witness.failure.contains("may still be high")
            || (witness.failure.length() > 0 && hasOutputFault()),
        "the lines were left high");
    require(
        witness.pulseNanos.size() == count("triggers")
            || (witness.pulseNanos.size() == count("triggers") - 1
                && count("triggersLate") > 0
                && scenario.overlaps(witness.stopNanos, witness.endNanos, OUTPUT_FAULTS)),
        "it counted " + count("triggers") + " of " + witness.pulseNanos.size() + " pulses");
    boolean mustFail =
        witness.thrownNanos < witness.endNanos
            || (diskRefused && recordings.stream().anyMatch(recording -> !recording.closed()));
    require(!mustFail || !witness.failure.isEmpty(), "it ended as if nothing had failed");
    boolean mayFail =
        mustFail
            || hasOutputFault()
            || !scenario
                .mishaps(Mishap.Kind.DISK_HANGS, Mishap.Kind.DISK_FULL, Mishap.Kind.STAGE_BLOCKS)
                .isEmpty();
    require(mayFail || witness.failure.isEmpty(), "it failed without cause: " + witness.failure);
  }

  private boolean hasOutputFault() {
    return !scenario.mishaps(OUTPUT_FAULTS).isEmpty();
  }

  private void checkResumption() {
    long calmNanos = witness.startedNanos;
    for (Mishap mishap : scenario.mishaps()) {
      calmNanos = Math.max(calmNanos, mishap.endNanos());
    }
    for (Fault fault : scenario.faults().stream().map(Fault::parse).toList()) {
      double end = Double.isFinite(fault.endSeconds()) ? fault.endSeconds() : fault.startSeconds();
      calmNanos =
          Math.max(calmNanos, witness.takenNanos.applyAsLong(Math.round(end * scenario.rateHz())));
    }
    long previous = -1;
    for (Witness.Packet packet : witness.packets) {
      calmNanos =
          packet.lateNanos() > MILLI || packet.firstSample() != previous + 1
              ? Math.max(calmNanos, packet.sentNanos())
              : calmNanos;
      previous = packet.lastSample();
    }
    long fromNanos = calmNanos;
    boolean isAtCeiling =
        witness.pulseNanos.stream().filter(pulse -> pulse > witness.stopNanos - 61 * SECOND).count()
            >= scenario.limits().maxPerMinute();
    double waitSeconds =
        Scenario.RECOVERY_SECONDS
            + Optional.ofNullable(scenario.protocol())
                .map(TrialProtocol::longestLullSeconds)
                .orElse(0.0);
    if (witness.stopNanos - fromNanos > waitSeconds * SECOND
        && witness.thrownNanos == Long.MAX_VALUE
        && !isAtCeiling) {
      String held = witness.statuses.getLast().health().triggers().heldBecause();
      require(
          witness.pulseNanos.stream().anyMatch(pulse -> pulse > fromNanos),
          "no pulse came after the faults had ended at "
              + time(fromNanos)
              + "; the status says: "
              + held);
    }
  }

  private long count(String counter) {
    return witness.counters.getOrDefault(counter, 0L);
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      violations.add(otherwise);
    }
  }

  static String time(long nanos) {
    return Math.round(Scenario.seconds(nanos) * 1e3) / 1e3 + " s";
  }
}
