package dev.trough.sim.trial;

import dev.trough.sim.fault.FaultKind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Checks that every sample sent is in one recording at its place, or within a marked gap. */
final class Placement {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1000 * MILLI;
  private static final int LAP = 256;

  /** Of a drift that was measured over a few seconds. */
  private static final double YOUNG_DRIFT_ERROR = 5e-4;

  /** The longest that a scenario keeps every packet late. */
  private static final long LONGEST_UNTIMED_NANOS = 40 * SECOND;

  /** Samples that were still on their way at the stop need not be there. */
  private static final long TAIL_NANOS = 300 * MILLI;

  private final Scenario scenario;
  private final Witness witness;
  private final StoredRecording recording;
  private final Consumer<String> violation;
  private final int step;
  private final BitSet marked = new BitSet();

  /** For each frame, the converter's sample that belongs there. */
  private final long[] places;

  private boolean wasShifted;

  Placement(
      Scenario scenario, Witness witness, StoredRecording recording, Consumer<String> violation) {
    this.scenario = scenario;
    this.witness = witness;
    this.recording = recording;
    this.violation = text -> violation.accept(recording.name() + ": " + text);
    step = scenario.device().samplesPerFrame();
    places = new long[recording.samples().length];
    recording
        .marksOf("BAD_ACQ_SKIP")
        .forEach(gap -> marked.set(gap.frame(), gap.frame() + gap.length()));
    follow();
  }

  boolean isEmpty() {
    return places.length == 0 || places[0] == StoredRecording.LOST;
  }

  /** When the sample of this frame was taken. It may lie outside the recording. */
  long takenNanos(long frame) {
    int nearest = Math.clamp(frame, 0, places.length - 1);
    return witness.takenNanos.applyAsLong(places[nearest] + (frame - nearest) * step);
  }

  /** How far a gap of estimated length, shortly before this frame, has moved the timeline. */
  long shiftNanos(long frame, long withinNanos) {
    long frames = Math.round(scenario.rateHz() / step * withinNanos / SECOND);
    int to = Math.clamp(frame, 0, places.length - 1);
    int from = Math.clamp(frame - frames, 0, to);
    long shiftSamples = places[to] - places[from] - (long) (to - from) * step;
    return Math.round(Math.abs(shiftSamples) / scenario.rateHz() * SECOND);
  }

  long startNanos() {
    return takenNanos(0);
  }

  long endNanos() {
    return takenNanos(places.length - 1);
  }

  boolean isLast(long frame) {
    return frame == places.length - 1;
  }

  boolean isLost(long frame) {
    return frame >= 0
        && frame < places.length
        && recording.samples()[(int) frame] == StoredRecording.LOST;
  }

  /** Whether any sample that was taken between these times is not in the recording. */
  boolean hasGap(long fromNanos, long toNanos) {
    return IntStream.range(1, places.length)
        .anyMatch(
            frame ->
                (isLost(frame) || isLost(frame - 1))
                    && takenNanos(frame - 1) <= toNanos
                    && fromNanos <= takenNanos(frame));
  }

  long lostFrames() {
    return Arrays.stream(recording.samples())
        .filter(sample -> sample == StoredRecording.LOST)
        .count();
  }

  /** The first recording begins with the first packet, and the last ends with the last. */
  void checkEnds(boolean isFirst, boolean isLast) {
    List<Witness.Packet> packets = witness.packets;
    long firstSure =
        IntStream.range(0, packets.size())
            .filter(this::beginsWholeRun)
            .mapToLong(index -> packets.get(index).firstSample())
            .findFirst()
            .orElse(Long.MAX_VALUE - 2L * step);
    // What was on its way is gone with a link that breaks.
    boolean brokeAtOnce =
        !packets.isEmpty()
            && witness.carrierOf(places[0]).map(Witness.Packet::connection).orElse(0)
                > packets.getFirst().connection()
            && recording.marksOf("Comment").stream()
                .anyMatch(mark -> mark.frame() == 0 && mark.text().equals("Connection lost"));
    if (isFirst
        && places[0] > firstSure + 2L * step
        && witness.overflowNanos.isEmpty()
        && !brokeAtOnce) {
      violation.accept(
          "it begins with sample " + places[0] + ", but the first one sent was " + firstSure);
    }
    long lastSent =
        witness.sentBy(witness.stopNanos - TAIL_NANOS).map(Witness.Packet::lastSample).orElse(0L);
    if (isLast && recording.closed() && !wasShifted && places[places.length - 1] < lastSent) {
      violation.accept(
          "it ends with sample "
              + places[places.length - 1]
              + ", but "
              + lastSent
              + " had been sent");
    }
  }

  /** The start time is that of the first sample, once the data has been on time for a while. */
  void checkStartTime() {
    long calmFromNanos = Long.MAX_VALUE;
    for (Witness.Packet packet : witness.carriersOf(places[0], places[places.length - 1])) {
      boolean isCalm =
          packet.lateNanos() < MILLI && packet.sentNanos() - startNanos() < 20_000 * MILLI;
      calmFromNanos = isCalm ? Math.min(calmFromNanos, packet.sentNanos()) : Long.MAX_VALUE;
      if (isCalm
          && packet.sentNanos() - calmFromNanos > 3000 * MILLI
          && !wasShifted
          && scenario
              .mishaps(Mishap.Kind.PROCESS_PAUSES, Mishap.Kind.DISK_HANGS, Mishap.Kind.DISK_FULL)
              .isEmpty()) {
        if (Math.abs(recording.startNanos() - startNanos()) > 50 * MILLI) {
          violation.accept(
              "its start time is off by "
                  + (recording.startNanos() - startNanos()) / MILLI
                  + " ms");
        }
        return;
      }
    }
  }

  /** A serial packet is believed only once its successor bears it out. */
  private boolean beginsWholeRun(int index) {
    int needed = scenario.device().isSerial() ? 4 : 1;
    long first = witness.packets.get(index).firstSample();
    return LongStream.range(first, first + needed)
        .allMatch(
            sample -> witness.carrierOf(sample).filter(packet -> !packet.damaged()).isPresent());
  }

  private void follow() {
    long[] samples = recording.samples();
    int anchor =
        IntStream.range(0, samples.length)
            .filter(frame -> samples[frame] != StoredRecording.LOST && isSound(samples[frame]))
            .findFirst()
            .orElse(-1);
    if (anchor < 0) {
      Arrays.fill(places, StoredRecording.LOST);
      return;
    }
    long offset = samples[anchor] - (long) anchor * step;
    int lastFound = anchor;
    int lastLost = -1;
    for (int frame = 0; frame < samples.length; frame++) {
      long expected = offset + (long) frame * step;
      boolean followsGap = lastLost > lastFound;
      if (samples[frame] == StoredRecording.LOST) {
        lastLost = frame;
        if (!marked.get(frame) && recording.closed()) {
          violation.accept("frame " + frame + " is missing and not marked");
          return;
        }
      } else if (samples[frame] == expected) {
        checkCause(lastFound, frame, expected);
        lastFound = frame;
      } else if (followsGap
          && isSound(samples[frame])
          && mayShift(places[lastFound], samples[frame], samples[frame] - expected)) {
        offset += samples[frame] - expected;
        wasShifted = true;
        lastFound = frame;
      } else if (isOffByUnseenLaps(places[lastFound], samples[frame], expected, followsGap)) {
        Arrays.fill(places, StoredRecording.LOST);
        return;
      } else if (!isNearDamage(expected) && !(followsGap && !isSound(samples[frame]))) {
        violation.accept(
            String.format(
                Locale.ROOT,
                "frame %d holds sample %d in place of %d, at %.3f s",
                frame,
                samples[frame],
                expected,
                Scenario.seconds(witness.takenNanos.applyAsLong(expected))));
        Arrays.fill(places, StoredRecording.LOST);
        return;
      }
      places[frame] = offset + (long) frame * step;
    }
  }

  /** Marking a gap does not excuse losing samples that came whole. */
  private void checkCause(int before, int after, long sampleAfter) {
    if (after - before <= 1) {
      return;
    }
    long first = sampleAfter - (long) (after - before) * step;
    List<Witness.Packet> carriers = witness.carriersOf(first - step, sampleAfter + 2L * step);
    long whole =
        carriers.stream()
            .filter(
                packet ->
                    !packet.damaged() && packet.connection() == carriers.getFirst().connection())
            .mapToLong(packet -> packet.lastSample() - packet.firstSample() + 1)
            .sum();
    boolean allCame =
        whole >= sampleAfter - first + 3L * step + 1
            && whole == carriers.getLast().lastSample() - carriers.getFirst().firstSample() + 1;
    if (allCame
        && witness.overflowNanos.isEmpty()
        && scenario.mishaps(Mishap.Kind.DISK_HANGS).isEmpty()) {
      violation.accept(
          "frames " + (before + 1) + " to " + (after - 1) + " are lost, though they came whole");
    }
  }

  /**
   * Only a mean can size the loss of uneven blocks. The host's clock sizes a reconnection's gap,
   * and is off by a delay that never lifted, by a pause, and by drift that is not yet measured.
   */
  private boolean mayShift(long before, long after, long shiftSamples) {
    Optional<Witness.Packet> last = witness.carrierOf(before);
    Optional<Witness.Packet> next = witness.carrierOf(after);
    if (after <= before || last.isEmpty() || next.isEmpty()) {
      return false;
    }
    if (scenario.has(FaultKind.UNEVEN) || last.get().connection() == next.get().connection()) {
      return scenario.has(FaultKind.UNEVEN);
    }
    // A handshake may have taken in all of a brief connection, and so hidden its timing.
    long lastedNanos =
        last.get().sentNanos() - witness.firstOf(last.get().connection()).sentNanos();
    long sinceNanos = last.get().sentNanos() - LONGEST_UNTIMED_NANOS;
    long backNanos = witness.firstOf(next.get().connection()).sentNanos();
    long untimedNanos = next.get().sentNanos() - witness.lastOnTimeNanos(before).orElse(sinceNanos);
    long doubtNanos =
        Checker.JITTER_NANOS
            + witness.unliftedDelayNanos(last.get())
            + (lastedNanos < 2 * SECOND ? lastedNanos : 0)
            + witness.lastOnTimeNanos(before).map(this::beforeStartNanos).orElse(0L)
            + witness.clumpDelayNanos(scenario, backNanos + SECOND / 2)
            + scenario.pausedNanos(sinceNanos, next.get().sentNanos() + SECOND)
            + scenario.driftNanos(untimedNanos)
            + Math.round(YOUNG_DRIFT_ERROR * (double) untimedNanos);
    return (Math.abs(shiftSamples) - step) / scenario.rateHz() * SECOND < doubtNanos
        || witness.overflows(backNanos, backNanos + SECOND) > 0
        || (next.get().lateNanos() > SECOND && witness.hasWarned("the gap is too long"));
  }

  /** What came before the start is first read then, and so seems that much later. */
  private long beforeStartNanos(long nanos) {
    return Math.max(0, witness.startedNanos - nanos);
  }

  /** A reconnection makes up for laps that went unseen, as well as it can size any gap. */
  private boolean isOffByUnseenLaps(long before, long found, long expected, boolean followsGap) {
    long restSamples = beyondLaps(found - expected);
    return scenario.device().isSerial()
        && (restSamples == 0
            || (followsGap && isSound(found) && mayShift(before, found, restSamples)))
        && hasUnseenLapsNear(found);
  }

  private static long beyondLaps(long samples) {
    return (long) Math.floorMod(samples + LAP / 2, LAP) - LAP / 2;
  }

  /**
   * Nothing shows where a counter of 8 bits skipped whole laps among late packets, or how many
   * overflowed before a connection's first read.
   */
  private boolean hasUnseenLapsNear(long found) {
    long reachSamples = Math.round(scenario.rateHz() * LONGEST_UNTIMED_NANOS / SECOND);
    List<Witness.Packet> near = witness.carriersOf(found - reachSamples, found + reachSamples);
    return IntStream.range(1, near.size())
            .anyMatch(index -> skipsLapsInAStall(near.get(index - 1), near.get(index)))
        || witness.carrierOf(found).filter(this::overflowedUnseen).isPresent();
  }

  private boolean skipsLapsInAStall(Witness.Packet before, Witness.Packet after) {
    long skipped = after.firstSample() - before.lastSample() - 1;
    if (skipped < LAP) {
      return false;
    }
    // Until a connection has once been on time, the lateness that a lost lap leaves is not whole.
    boolean isUntimed = witness.unliftedDelayNanos(before) > Checker.JITTER_NANOS;
    // A delay that shrinks by whole laps meanwhile leaves a pause that fits the counter's jump.
    long gainedSamples =
        Math.round((before.lateNanos() - after.lateNanos()) * scenario.rateHz() / SECOND);
    boolean isOffset =
        gainedSamples > LAP / 2
            && Math.abs(beyondLaps(gainedSamples)) / scenario.rateHz() * SECOND
                < 2 * Checker.JITTER_NANOS;
    return (skipped % LAP == 0
            || (before.connection() == after.connection() && (isUntimed || isOffset)))
        && (witness.carriersOf(before.lastSample() - LAP, after.firstSample() + LAP).stream()
                .anyMatch(packet -> packet.lateNanos() > Checker.JITTER_NANOS)
            || scenario.pausedNanos(after.sentNanos() - 2 * SECOND, after.sentNanos() + SECOND)
                > 0);
  }

  private boolean overflowedUnseen(Witness.Packet packet) {
    long connectedNanos = witness.firstOf(packet.connection()).sentNanos();
    long count = witness.overflows(connectedNanos, packet.sentNanos() + LONGEST_UNTIMED_NANOS);
    return count > 0
        && (count % LAP == 0
            || scenario.pausedNanos(connectedNanos, connectedNanos + Checker.JITTER_NANOS) > 0);
  }

  private boolean isSound(long sample) {
    return witness.carrierOf(sample).isPresent() && !isNearDamage(sample);
  }

  /**
   * A serial packet has no checksum, so a flipped bit, or a cut where a buffer overflowed, can
   * pass.
   */
  private boolean isNearDamage(long sample) {
    List<Witness.Packet> near = witness.carriersOf(sample - step, sample);
    return scenario.device().isSerial()
        && near.stream()
            .anyMatch(
                packet ->
                    packet.damaged()
                        || Collections.binarySearch(witness.overflowNanos, packet.sentNanos())
                            >= 0);
  }
}
