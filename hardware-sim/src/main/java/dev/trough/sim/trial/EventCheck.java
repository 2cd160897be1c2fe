package dev.trough.sim.trial;

import dev.trough.sim.fault.FaultKind;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Checks that each event of the amplifier and of the sync box is marked once, on its sample. */
final class EventCheck {
  private static final long MILLI = 1_000_000;

  /** An event this near to an end of a recording may lie on either side of it. */
  private static final long EDGE_NANOS = 100 * MILLI;

  private static final long NEAR_NANOS = 4_000 * MILLI;

  private static final long CLUMP_NANOS = 600 * MILLI;

  private final Scenario scenario;
  private final Witness witness;
  private final StoredRecording recording;
  private final Placement placement;
  private final Consumer<String> violation;

  EventCheck(
      Scenario scenario,
      Witness witness,
      StoredRecording recording,
      Placement placement,
      Consumer<String> violation) {
    this.scenario = scenario;
    this.witness = witness;
    this.recording = recording;
    this.placement = placement;
    this.violation = text -> violation.accept(recording.name() + ": " + text);
  }

  void check() {
    if (!scenario.device().isSerial()) {
      checkAmplifierMarkers();
    }
    // The delay of a backlog shows only once it has drained. If it never does, the run must warn.
    boolean hasWarned =
        witness.hasWarned("may be misplaced")
            || scenario.overlaps(witness.stopNanos, witness.endNanos, Mishap.Kind.LISTENER_BLOCKS);
    if (!hasWarned || wasTimingPlain()) {
      checkSyncMarkers();
    }
  }

  /** Whether there was one connection, on which the data came on time for a while. */
  private boolean wasTimingPlain() {
    return calmPacket().isPresent()
        && witness.packets.getFirst().connection() == witness.packets.getLast().connection()
        && !scenario.has(FaultKind.UNEVEN)
        && scenario.mishaps(Mishap.Kind.PROCESS_PAUSES).isEmpty();
  }

  /** The first by which the data had come on time for a while. */
  private Optional<Witness.Packet> calmPacket() {
    long calmFromNanos = Long.MAX_VALUE;
    for (Witness.Packet packet : witness.packets) {
      boolean isCalm = packet.lateNanos() < MILLI && packet.sentNanos() < witness.stopNanos;
      calmFromNanos = isCalm ? Math.min(calmFromNanos, packet.sentNanos()) : Long.MAX_VALUE;
      if (packet.sentNanos() - calmFromNanos > NEAR_NANOS) {
        return Optional.of(packet);
      }
    }
    return Optional.empty();
  }

  private void checkAmplifierMarkers() {
    long[] samples = recording.samples();
    BitSet marked = new BitSet();
    for (StoredRecording.Mark mark : recording.marksOf(scenario.device().markerType())) {
      boolean isInPlace =
          placement.isLost(mark.frame())
              || (mark.frame() < samples.length && belongsTo(mark, samples[mark.frame()]));
      if (!isInPlace || marked.get(mark.frame())) {
        violation.accept("the marker of sample " + mark.text() + " is on frame " + mark.frame());
      }
      marked.set(mark.frame());
    }
    for (int frame = 0; recording.closed() && frame < samples.length; frame++) {
      if (samples[frame] % CountingSignal.MARKER_SAMPLES == 0
          && !marked.get(frame)
          && !mayGoUnseen(frame)) {
        violation.accept("sample " + samples[frame] + " has lost its marker");
      }
    }
  }

  /** A change needs a sample before it, and a datagram of triggers may come after the stop. */
  private boolean mayGoUnseen(int frame) {
    TrialDevice device = scenario.device();
    return (device.marksEdges() && (frame == 0 || placement.isLost(frame - 1)))
        || (device.sendsDatagrams()
            && frame >= recording.samples().length - 4 * scenario.blockSamples());
  }

  private boolean belongsTo(StoredRecording.Mark mark, long sample) {
    return scenario.device().sendsMarkerText()
        ? mark.text().equals(Long.toString(sample))
        : sample % CountingSignal.MARKER_SAMPLES == 0;
  }

  /** An event belongs where the signal of its moment comes out of the amplifier's filter. */
  private void checkSyncMarkers() {
    long slackNanos =
        Checker.JITTER_NANOS
            + Math.round(2e9 * scenario.device().samplesPerFrame() / scenario.rateHz());
    NavigableSet<Long> unmarked = new TreeSet<>();
    witness.syncNanos.forEach(nanos -> unmarked.add(nanos + scenario.filterDelayNanos()));
    for (StoredRecording.Mark mark : recording.marksOf("Response")) {
      long markNanos = placement.takenNanos(mark.frame());
      long reachNanos =
          slackNanos
              + unmeasuredDriftNanos(markNanos)
              + witness.clumpDelayNanos(scenario, markNanos + CLUMP_NANOS);
      Long event = unmarked.ceiling(markNanos - reachNanos);
      if (event != null && event <= markNanos + reachNanos) {
        unmarked.remove(event);
      } else if (!placement.isLost(mark.frame()) && !isExcused(markNanos)) {
        violation.accept("the sync marker at " + Checker.time(markNanos) + " has no event");
      }
    }
    for (long event : unmarked) {
      boolean isInside =
          event > placement.startNanos() + EDGE_NANOS && event < placement.endNanos() - EDGE_NANOS;
      if (recording.closed()
          && isInside
          && !isExcused(event)
          && !placement.hasGap(event, event)
          && !wasCutOff(event)
          && !mayOutlastItsRecording(event)) {
        violation.accept("the sync event at " + Checker.time(event) + " has no marker");
      }
    }
  }

  /** What is on its way is gone with a box that is unplugged. */
  private boolean wasCutOff(long event) {
    long sentNanos = event - scenario.filterDelayNanos();
    return scenario.overlaps(sentNanos, sentNanos + MILLI, Mishap.Kind.SYNC_UNPLUGGED);
  }

  /** An event waits until the timing is known, and the operator may stop the recording sooner. */
  private boolean mayOutlastItsRecording(long event) {
    // A command that is given during the start takes effect at its end.
    long fromNanos = event - scenario.filterDelayNanos();
    return scenario.overlaps(
        fromNanos < witness.startedNanos ? 0 : fromNanos,
        event + longestWaitNanos(),
        Mishap.Kind.RECORDING_OFF);
  }

  /** Until data has come on time for a while, events are placed at the nominal rate. */
  private long unmeasuredDriftNanos(long nanos) {
    long timedNanos = calmPacket().map(Witness.Packet::sentNanos).orElse(witness.stopNanos);
    return nanos > timedNanos ? 0 : scenario.driftNanos(timedNanos - Scenario.nanos(0));
  }

  private long longestWaitNanos() {
    return scenario.has(FaultKind.BACKLOG) ? 60_000 * MILLI : NEAR_NANOS;
  }

  /**
   * An event is stamped when it is read, which a pause of the process puts off. Near a gap whose
   * length is an estimate, so is its place.
   */
  private boolean isExcused(long nanos) {
    long fromNanos = nanos - scenario.filterDelayNanos() - EDGE_NANOS;
    return scenario.overlaps(fromNanos, nanos + EDGE_NANOS, Mishap.Kind.PROCESS_PAUSES)
        || (scenario.has(FaultKind.UNEVEN)
            && placement.hasGap(nanos - NEAR_NANOS, nanos + longestWaitNanos()))
        || hasOverflowedFromTheStart(nanos)
        || wasDoubtedInAnEarlyStall(nanos);
  }

  /** An event waits only so long for the timing, and then the run must warn. */
  private boolean wasDoubtedInAnEarlyStall(long nanos) {
    return witness.hasWarned("may be misplaced")
        && calmPacket().filter(calm -> calm.sentNanos() < nanos).isEmpty()
        && witness
            .sentBy(nanos)
            .flatMap(packet -> witness.lastOnTimeNanos(packet.lastSample()))
            .isPresent()
        && witness.ageNanos(nanos + NEAR_NANOS / 2) > EDGE_NANOS;
  }

  /** If the newest packets of each clump find no room, those that are read are all late alike. */
  private boolean hasOverflowedFromTheStart(long nanos) {
    return witness.overflows(nanos, nanos + CLUMP_NANOS) > 0
        && witness
            .sentBy(nanos + CLUMP_NANOS)
            .map(packet -> witness.firstOf(packet.connection()).sentNanos())
            .filter(firstNanos -> witness.overflows(firstNanos, firstNanos + CLUMP_NANOS) > 0)
            .isPresent();
  }
}
