package dev.trough.sim.fault;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Decides, packet by packet and from a seed, what goes wrong. Times are the device's own. */
public final class Faults {
  /** The room that {@link #damage} needs behind a packet. */
  public static final int MOST_STRAY_BYTES = 3;

  /** After a stall. All at once, the backlog would overflow the host's buffer. */
  private static final double CATCH_UP_SPEED = 4;

  private static final double PARTS_PER_MILLION = 1e-6;
  private static final double MILLIS_PER_SECOND = 1e3;

  /** A new connection gets its first packets on time. */
  private static final double FIRST_PACKETS_SECONDS = 0.1;

  private static final int BYTE_VALUES = 256;

  private final Fault[] faults;
  private final long[] packetsSinceStart;
  private final SplittableRandom random;

  private final double catchUpSpeed;
  private double emptiedSeconds = -1;

  public Faults(List<Fault> faults, long seed) {
    this(faults, seed, CATCH_UP_SPEED);
  }

  /** {@code catchUpSpeed} is how many times its usual pace a backlog is sent at. */
  public Faults(List<Fault> faults, long seed, double catchUpSpeed) {
    this.catchUpSpeed = catchUpSpeed;
    this.faults = faults.toArray(Fault[]::new);
    packetsSinceStart = new long[faults.size()];
    random = new SplittableRandom(seed);
  }

  /** Device seconds per true second. */
  public double clockSpeed() {
    double speed = 1;
    for (Fault fault : faults) {
      speed += fault.kind() == FaultKind.DRIFT ? fault.amount() * PARTS_PER_MILLION : 0;
    }
    return speed;
  }

  /** The length of the next block, which is at most twice the usual one. */
  public int blockSamples(int usualSamples, double seconds) {
    boolean uneven = strikes(FaultKind.UNEVEN, seconds);
    return uneven ? random.nextInt(1, 2 * usualSamples) : usualSamples;
  }

  public void spoilChannels(float[] frame, double seconds, float railMicrovolts) {
    for (Fault fault : faults) {
      boolean applies = fault.kind() == FaultKind.RAIL || fault.kind() == FaultKind.FLAT;
      if (applies && fault.amount() <= frame.length && fault.isActive(seconds)) {
        frame[(int) fault.amount() - 1] = fault.kind() == FaultKind.RAIL ? railMicrovolts : 0;
      }
      if (fault.kind() == FaultKind.BRIDGE
          && fault.amount() < frame.length
          && fault.isActive(seconds)) {
        int next = (int) fault.amount();
        frame[next] = (frame[next - 1] + frame[next]) / 2;
        frame[next - 1] = frame[next];
      }
    }
  }

  public double backlogSeconds() {
    return Arrays.stream(faults)
        .filter(fault -> fault.kind() == FaultKind.BACKLOG)
        .mapToDouble(Fault::amount)
        .max()
        .orElse(0);
  }

  /** Ends every stall that began before this moment. */
  public void emptyQueues(double seconds) {
    emptiedSeconds = seconds + FIRST_PACKETS_SECONDS;
  }

  /** When a packet that is due at {@code seconds} gets through. */
  public double releaseSeconds(double seconds) {
    double release = seconds;
    for (Fault fault : faults) {
      if (fault.kind() == FaultKind.BURST && fault.isActive(seconds)) {
        double spacing = fault.amount() / MILLIS_PER_SECOND;
        release = Math.max(release, Math.ceil(seconds / spacing) * spacing);
      } else if (seconds >= fault.startSeconds() && fault.startSeconds() > emptiedSeconds) {
        release = Math.max(release, queuedUntil(fault, seconds));
      }
    }
    return release;
  }

  private double queuedUntil(Fault fault, double seconds) {
    double start = fault.startSeconds();
    double amount = fault.amount();
    return switch (fault.kind()) {
      case STALL ->
          caughtUp(seconds, fault.endSeconds(), seconds + amount, fault.endSeconds() + amount);
      case TRICKLE -> caughtUp(seconds, start + amount / 2, 2 * seconds - start, start + amount);
      case BACKLOG -> amount + seconds / catchUpSpeed;
      default -> seconds;
    };
  }

  /**
   * Packets are held {@code until} up to the one at {@code last}, which leaves at {@code
   * lastLeaves}.
   */
  private double caughtUp(double seconds, double last, double until, double lastLeaves) {
    return seconds < last ? until : lastLeaves + (seconds - last) / catchUpSpeed;
  }

  public boolean isUnplugged(double seconds) {
    for (Fault fault : faults) {
      if (fault.kind() == FaultKind.UNPLUG && fault.covers(seconds)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the next packet is lost. Ask once for each. */
  public boolean drops(double seconds) {
    boolean drops = false;
    for (int index = 0; index < faults.length; index++) {
      Fault fault = faults[index];
      if (seconds >= fault.startSeconds()) {
        long packets = ++packetsSinceStart[index];
        drops |=
            switch (fault.kind()) {
              case DROP ->
                  fault.once()
                      ? packets <= fault.amount()
                      : fault.isActive(seconds) && random.nextDouble() < fault.amount();
              case DROP_EVERY -> fault.isActive(seconds) && packets % (long) fault.amount() == 0;
              case SILENCE -> fault.covers(seconds);
              default -> false;
            };
      }
    }
    return drops;
  }

  /**
   * Flips a bit among the first {@code exposedBytes}, or puts stray bytes before one of them; false
   * if neither.
   */
  public boolean damage(ByteBuffer packet, int exposedBytes, double seconds) {
    if (exposedBytes == 0) {
      return false;
    }
    boolean flips = strikes(FaultKind.FLIP, seconds);
    if (flips) {
      int at = random.nextInt(exposedBytes);
      packet.put(at, (byte) (packet.get(at) ^ (1 << random.nextInt(Byte.SIZE))));
    }
    boolean strays = strikes(FaultKind.STRAY, seconds);
    if (strays) {
      int at = random.nextInt(exposedBytes);
      int count = 1 + random.nextInt(MOST_STRAY_BYTES);
      int length = packet.limit();
      packet.limit(length + count).put(at + count, packet, at, length - at);
      for (int stray = 0; stray < count; stray++) {
        packet.put(at + stray, (byte) random.nextInt(BYTE_VALUES));
      }
    }
    return flips || strays;
  }

  /** How many bytes of a packet go in the first write. */
  public int firstPartBytes(int length, double seconds) {
    return strikes(FaultKind.SPLIT, seconds) ? random.nextInt(1, length) : length;
  }

  /** Whether a fault that hits a share of packets hits the next. */
  public boolean strikes(FaultKind kind, double seconds) {
    for (Fault fault : faults) {
      if (fault.kind() == kind && fault.isActive(seconds) && random.nextDouble() < fault.amount()) {
        return true;
      }
    }
    return false;
  }
}
