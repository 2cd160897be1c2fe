package dev.trough.sim.amplifier;

import dev.trough.sim.Simulator;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.agrona.CloseHelper;
import org.agrona.collections.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Paces a signal through a firmware onto its wire, in steps that allocate nothing. The signal
 * begins when the device first streams and then never waits, as a brain would not.
 */
public final class SimulatedAmplifier implements Simulator {
  /** Beyond the range of every converter here, which clips it to its rail. */
  private static final float RAILED_MICROVOLTS = 5e6f;

  private static final double NANOS_PER_SECOND = 1e9;
  private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long SPLIT_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
  private static final long REQUEST_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
  private static final int COMMAND_BYTES = 256;

  /** Hears of each packet just before it is sent, on the simulator's thread. */
  @FunctionalInterface
  public interface PacketListener {
    /**
     * Takes one packet's time.
     *
     * @param lastSample its last sample, counted from the signal's beginning
     * @param dueNanos when that sample was taken, however late the packet is sent
     * @param damaged whether the wire has changed it
     */
    void onPacket(long lastSample, int samples, long dueNanos, boolean damaged);
  }

  private final Firmware firmware;
  private final Wire wire;
  private final SignalSource source;
  private final Faults faults;
  private final SampleBlock block;
  private final ByteBuffer packet;
  private final double rateHz;
  private final double nanosPerDeviceSecond;
  private final byte[] commands = new byte[COMMAND_BYTES];
  private final MarkerListener markers = this::onMarker;
  private final World world;
  private final @Nullable DatagramMixer mixer;
  private World.@Nullable Activity activity;
  private volatile PacketListener packetListener = (_, _, _, _) -> {};
  private volatile @Nullable LongConsumer volumeListener;
  private volatile Cable[] cables = {};

  private volatile boolean held;
  private volatile boolean ended;
  private long originNanos;
  private long samplesSent;
  private boolean unplugged;
  private boolean introduced;
  private boolean begun;
  private boolean awaitsFirstPacket;
  private int connections;
  private long connectedNanos;
  private int secondPartEnd;

  private SimulatedAmplifier(World world, Firmware firmware, SignalSource source, Faults faults) {
    this.world = world;
    this.firmware = firmware;
    this.source = source;
    this.faults = faults;
    wire = firmware.wire();
    rateHz = source.info().rateHz();
    nanosPerDeviceSecond = NANOS_PER_SECOND / faults.clockSpeed();
    block = new SampleBlock(2 * firmware.packetSamples() - 1, source.info().channelCount());
    packet = ByteBuffer.allocateDirect(firmware.packetBytes() + Faults.MOST_STRAY_BYTES);
    mixer =
        firmware.carriage() == Firmware.Carriage.DATAGRAMS
            ? new DatagramMixer(
                firmware,
                faults,
                (last, samples, dueNanos, damaged) ->
                    packetListener.onPacket(last, samples, dueNanos, damaged))
            : null;
  }

  /**
   * Starts the device.
   *
   * @param held whether its signal waits for {@link #release}, so that a host in the same process
   *     gets all of it
   */
  public static SimulatedAmplifier start(
      World world, Firmware firmware, SignalSource source, Faults faults, boolean held) {
    SimulatedAmplifier amplifier = new SimulatedAmplifier(world, firmware, source, faults);
    amplifier.held = held;
    amplifier.activity = world.repeat("sim-amplifier", amplifier::step);
    return amplifier;
  }

  @Override
  public String uri() {
    return firmware.uri();
  }

  @Override
  public void release() {
    held = false;
  }

  public void onPacket(PacketListener listener) {
    packetListener = listener;
  }

  /**
   * Gives the times of volume triggers, a little ahead, to {@code listener} and not to the host.
   */
  public void divertVolumes(LongConsumer listener) {
    volumeListener = listener;
  }

  public void plugIn(Cable cable, SimulatedBox from) {
    from.onCode(cable::onCode);
    plugIn(cable);
  }

  /** The caller feeds its other end. */
  public synchronized void plugIn(Cable cable) {
    cables = ArrayUtil.add(cables, cable);
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public void close() {
    CloseHelper.close(activity);
    ended = true;
    firmware.close();
  }

  /** Does what is due, and returns when there is more to do. */
  private long step() {
    if (begun && (isStalled() || wire.connections() != connections)) {
      serveHost();
    }
    if (secondPartEnd > 0) {
      firmware.send(packet.position(packet.limit()).limit(secondPartEnd));
      secondPartEnd = 0;
    } else if (block.samples() > 0 && world.nanos() - releaseNanos() >= 0) {
      sendBlock();
    }
    if (secondPartEnd > 0) {
      return world.nanos() + SPLIT_PAUSE_NANOS;
    }
    serveHost();
    if (!begun && !begin()) {
      return world.nanos() + (firmware.expectsRequest() ? REQUEST_NANOS : IDLE_NANOS);
    }
    ended = ended || (block.samples() == 0 && !fillBlock());
    if (ended && mixer != null) {
      mixer.flush();
    }
    return nextStepNanos();
  }

  private long nextStepNanos() {
    long nowNanos = world.nanos();
    long lookNanos = firmware.expectsRequest() ? REQUEST_NANOS : LOOK_NANOS;
    return nowNanos + (ended ? lookNanos : Math.min(releaseNanos() - nowNanos, lookNanos));
  }

  /** Sets the clock once the signal may begin, so that the next sample is the one being taken. */
  private boolean begin() {
    if (!introduced && !firmware.isStreaming()) {
      return false;
    }
    if (!introduced && held && firmware.introducesItselfWithData() && fillBlock()) {
      originNanos += world.nanos() - takenNanos(block.samples() - 1);
      sendBlock();
    }
    introduced = true;
    begun = !held;
    if (begun) {
      originNanos +=
          world.nanos()
              - takenNanos(samplesSent - 1)
              - Math.round(faults.backlogSeconds() * nanosPerDeviceSecond);
      connectedNanos = originNanos;
    }
    return begun;
  }

  /** What was held back for one connection is not sent to the next. */
  private void serveHost() {
    int count = wire.receive(commands, 0);
    wire.checkHost();
    firmware.serve(commands, count, world.nanos());
    if (begun && (wire.connections() != connections || (isStalled() && !firmware.isStreaming()))) {
      connectedNanos = world.nanos();
      awaitsFirstPacket = true;
      emptyQueues();
    }
    connections = wire.connections();
  }

  private void emptyQueues() {
    faults.emptyQueues((world.nanos() - originNanos) / nanosPerDeviceSecond);
  }

  private boolean isStalled() {
    return world.nanos() - takenNanos(samplesSent + block.samples()) > LOOK_NANOS;
  }

  private long releaseNanos() {
    double seconds = samplesSent / rateHz;
    return takenNanos(samplesSent + block.samples() - 1)
        + Math.round((faults.releaseSeconds(seconds) - seconds) * nanosPerDeviceSecond);
  }

  private boolean fillBlock() {
    double seconds = samplesSent / rateHz;
    int samples = faults.blockSamples(firmware.packetSamples(), seconds);
    while (block.samples() < samples && source.next(block.frame(block.samples()), markers)) {
      faults.spoilChannels(block.frame(block.samples()), seconds, RAILED_MICROVOLTS);
      block.commitFrame();
    }
    return block.samples() > 0;
  }

  private void onMarker(String type, String description) {
    LongConsumer listener = volumeListener;
    if (listener != null && description.equals(MarkerListener.VOLUME)) {
      listener.accept(takenNanos(samplesSent + block.samples()));
    } else {
      block.addMarker(block.samples(), type, description);
    }
  }

  private void sendBlock() {
    long firstSample = samplesSent;
    samplesSent += block.samples();
    double seconds = firstSample / rateHz;

    long dueNanos = takenNanos(samplesSent - 1);

    followPlug(faults.isUnplugged(seconds));
    for (Cable cable : cables) {
      for (int position = 0; position < block.samples(); position++) {
        cable.sample(
            block, position, takenNanos(firstSample + position), firmware.filterDelayNanos());
      }
    }
    block.setLastTakenNanos(dueNanos);
    firmware.encode(block, packet.clear());
    boolean isCurrent = !begun || dueNanos - connectedNanos >= 0;
    if (!faults.drops(seconds) && !unplugged && isCurrent && packet.flip().hasRemaining()) {
      transmit(dueNanos, seconds);
      awaitsFirstPacket = false;
    } else if (mixer != null) {
      mixer.flush();
    }
    if (awaitsFirstPacket) {
      emptyQueues();
    }
    block.clear();
  }

  private void transmit(long dueNanos, double seconds) {
    if (mixer != null) {
      mixer.send(packet, samplesSent - 1, block.samples(), dueNanos, seconds);
      return;
    }
    boolean isStream = firmware.carriage() == Firmware.Carriage.STREAM;
    boolean damaged =
        isStream && faults.damage(packet, firmware.exposedBytes(packet.limit()), seconds);
    packetListener.onPacket(samplesSent - 1, block.samples(), dueNanos, damaged);
    int firstPartBytes = isStream ? faults.firstPartBytes(packet.limit(), seconds) : packet.limit();
    // A host that connects between the parts must not get the second alone.
    secondPartEnd = firstPartBytes < packet.limit() && wire.hasHost() ? packet.limit() : 0;
    firmware.send(secondPartEnd > 0 ? packet.limit(firstPartBytes) : packet);
  }

  private void followPlug(boolean isOut) {
    if (isOut && !unplugged) {
      if (mixer != null) {
        mixer.flush();
      }
      wire.unplug();
    } else if (!isOut && unplugged) {
      wire.replug();
    }
    unplugged = isOut;
  }

  /** When this sample is taken, once the signal has begun. */
  public long takenNanos(long sample) {
    return originNanos + Math.round((sample + 1) / rateHz * nanosPerDeviceSecond);
  }
}
