package dev.trough.sim.trial;

import dev.trough.bridge.run.Health;
import dev.trough.sim.fault.FaultKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;

/** All that could be seen from outside a run: at the far ends of its wires, and by its operator. */
final class Witness {
  /** {@code connection} counts how often the host had connected by then. */
  record Packet(
      long firstSample,
      long lastSample,
      long sentNanos,
      long lateNanos,
      int connection,
      boolean damaged) {}

  /**
   * One look at the run.
   *
   * @param unforcedNanos how much a power cut would have cost then
   * @param storedFrames in the first recording
   */
  record Status(long nanos, Health health, long unforcedNanos, long storedFrames) {}

  /** A time in which no pulse may begin. */
  record Ban(String why, long fromNanos, long untilNanos) {}

  private static final long CLUMPS_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

  final List<Packet> packets = new ArrayList<>();
  final List<Long> overflowNanos = new ArrayList<>();
  final List<Long> pulseNanos = new ArrayList<>();
  final List<Integer> pulseCodes = new ArrayList<>();
  final List<Long> loweredNanos = new ArrayList<>();
  final List<Long> syncNanos = new ArrayList<>();
  final Set<Long> heldUpNanos = new HashSet<>();
  final List<Status> statuses = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<Ban> bans = new ArrayList<>();
  LongUnaryOperator takenNanos = _ -> 0;
  int lines;
  long stopNanos;
  long endNanos;
  long thrownNanos = Long.MAX_VALUE;
  long startedNanos = Long.MAX_VALUE;
  long warmNanos = Long.MAX_VALUE;
  long readyNanos = Long.MAX_VALUE;

  /** What the run ended with, or nothing. */
  String failure = "";

  Map<String, Long> counters = Map.of();

  void onLines(int code, long nanos, boolean wasHeldUp) {
    if (code != 0 && code != lines) {
      pulseNanos.add(nanos);
      pulseCodes.add(code);
    }
    if (code == 0 && lines != 0) {
      loweredNanos.add(nanos);
    }
    if (wasHeldUp) {
      heldUpNanos.add(nanos);
    }
    lines = code;
  }

  boolean hasWarned(String words) {
    return warnings.stream().anyMatch(line -> line.contains(words));
  }

  /** Ends every ban for this reason that is still in force. */
  void lift(String why, long nanos) {
    bans.replaceAll(
        ban ->
            ban.why().equals(why) && ban.untilNanos() == Long.MAX_VALUE
                ? new Ban(why, ban.fromNanos(), nanos)
                : ban);
  }

  /** The last packet that had been sent by then, if any. */
  Optional<Packet> sentBy(long nanos) {
    return last(packet -> packet.sentNanos() <= nanos);
  }

  /** How old the newest sample that had been sent was then. */
  long ageNanos(long nanos) {
    return sentBy(nanos)
        .map(packet -> nanos - packet.sentNanos() + packet.lateNanos())
        .orElse(Long.MAX_VALUE);
  }

  /** The packet that carried this sample, if it was sent. */
  Optional<Packet> carrierOf(long sample) {
    return last(packet -> packet.firstSample() <= sample)
        .filter(packet -> packet.lastSample() >= sample);
  }

  /** Those that carried any sample from {@code first} to {@code last}. */
  List<Packet> carriersOf(long first, long last) {
    return packets.subList(
        count(packet -> packet.lastSample() < first),
        Math.max(
            count(packet -> packet.lastSample() < first),
            count(packet -> packet.firstSample() <= last)));
  }

  /** The connection must have carried one. */
  Packet firstOf(int connection) {
    return packets.get(count(packet -> packet.connection() < connection));
  }

  /** How late its connection had been when this packet came; 0 if it had once been on time. */
  long unliftedDelayNanos(Packet newest) {
    LongSummaryStatistics late =
        carriersOf(firstOf(newest.connection()).firstSample(), newest.lastSample()).stream()
            .mapToLong(Packet::lateNanos)
            .summaryStatistics();
    return late.getMin() < Checker.JITTER_NANOS ? late.getMin() : late.getMax();
  }

  /**
   * Where packets come in clumps, even the newest of each may be up to a block late. To a host that
   * has seen no better, that is on time.
   */
  long clumpDelayNanos(Scenario scenario, long nanos) {
    if (!scenario.has(FaultKind.BURST)) {
      return 0;
    }
    long longestBlockNanos = Math.round(2e9 * scenario.blockSamples() / scenario.rateHz());
    return packets
        .subList(
            count(packet -> packet.sentNanos() < nanos - CLUMPS_NANOS),
            count(packet -> packet.sentNanos() <= nanos))
        .stream()
        .mapToLong(Packet::lateNanos)
        .reduce(longestBlockNanos, Math::min);
  }

  /** When the last packet up to this sample was sent that came on time, if any did. */
  Optional<Long> lastOnTimeNanos(long sample) {
    return carriersOf(0, sample).reversed().stream()
        .filter(packet -> packet.lateNanos() < Checker.JITTER_NANOS)
        .map(Packet::sentNanos)
        .findFirst();
  }

  /** How many packets the host's buffer had no room for between these times. */
  long overflows(long fromNanos, long toNanos) {
    return overflowNanos.stream().filter(nanos -> nanos >= fromNanos && nanos <= toNanos).count();
  }

  private Optional<Packet> last(Predicate<Packet> holdsUpToIt) {
    int count = count(holdsUpToIt);
    return count == 0 ? Optional.empty() : Optional.of(packets.get(count - 1));
  }

  private int count(Predicate<Packet> holdsAtFirst) {
    int low = 0;
    int high = packets.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holdsAtFirst.test(packets.get(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
