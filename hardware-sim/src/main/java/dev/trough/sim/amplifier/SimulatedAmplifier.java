package dev.trough.sim.amplifier;

import dev.trough.sim.Simulator;
import dev.trough.sim.Threads;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import dev.trough.sim.wire.Wire;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Paces a signal through a firmware onto its wire, on a thread that allocates nothing. The signal
 * begins when the device first streams and then never waits, as a brain would not.
 */
public final class SimulatedAmplifier implements Simulator {
  /** Beyond the range of every converter here, which clips it to its rail. */
  private static final float RAILED_MICROVOLTS = 5e6f;

  private static final double NANOS_PER_SECOND = 1e9;
  private static final int IDLE_MILLIS = 2;
  private static final long LONGEST_PARK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long SPLIT_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
  private static final int COMMAND_BYTES = 256;

  /** Hears of each packet just before it is sent, on the simulator's thread. */
  @FunctionalInterface
  public interface PacketListener {
    /**
     * Takes one packet's time.
     *
     * @param lastSample its last sample, counted from the signal's beginning
     * @param dueNanos when that sample was taken, however late the packet is sent
     */
    void onPacket(long lastSample, long dueNanos);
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
  private final Thread thread =
      Thread.ofPlatform().name("sim-amplifier").daemon().unstarted(this::run);
  private volatile PacketListener packetListener = (lastSample, dueNanos) -> {};
  private volatile @Nullable LongConsumer volumeListener;
  private volatile @Nullable LoopBackCable cable;
  private volatile boolean running = true;
  private volatile boolean held;
  private volatile boolean ended;
  private long originNanos;
  private long samplesSent;
  private boolean unplugged;

  private SimulatedAmplifier(Firmware firmware, SignalSource source, Faults faults) {
    this.firmware = firmware;
    this.source = source;
    this.faults = faults;
    wire = firmware.wire();
    rateHz = source.info().rateHz();
    nanosPerDeviceSecond = NANOS_PER_SECOND / faults.clockSpeed();
    block = new SampleBlock(2 * firmware.packetSamples() - 1, source.info().channelCount());
    packet = ByteBuffer.allocateDirect(firmware.packetBytes() + Faults.MOST_STRAY_BYTES);
  }

  /**
   * Starts the device.
   *
   * @param held whether its signal waits for {@link #release}, so that a host in the same process
   *     gets all of it
   */
  public static SimulatedAmplifier start(
      Firmware firmware, SignalSource source, Faults faults, boolean held) {
    SimulatedAmplifier amplifier = new SimulatedAmplifier(firmware, source, faults);
    amplifier.held = held;
    amplifier.thread.start();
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

  public void plugIn(LoopBackCable loopBack) {
    cable = loopBack;
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public void close() {
    running = false;
    Threads.finish(thread);
    wire.close();
  }

  private void run() {
    try {
      serveUntil(firmware::isStreaming);
      if (held && firmware.introducesItselfWithData() && fillBlock()) {
        sendBlock();
      }
      serveUntil(() -> !held);

      while (running && fillBlock()) {
        sendBlock();
        serveHost(0);
      }
    } finally {
      ended = true;
    }
  }

  /** Then sets the clock, so that the next sample is the one being taken. */
  private void serveUntil(BooleanSupplier condition) {
    while (running && !condition.getAsBoolean()) {
      serveHost(IDLE_MILLIS);
    }
    originNanos += System.nanoTime() - takenNanos(samplesSent - 1);
  }

  private void serveHost(int waitMillis) {
    int count = wire.receive(commands, waitMillis);
    wire.checkHost();
    firmware.serve(commands, count, System.nanoTime());
  }

  private boolean fillBlock() {
    double seconds = samplesSent / rateHz;
    int samples = faults.blockSamples(firmware.packetSamples(), seconds);
    block.clear();
    while (block.samples() < samples && source.next(block.frame(block.samples()), markers)) {
      faults.railChannels(block.frame(block.samples()), seconds, RAILED_MICROVOLTS);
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
    double heldSeconds = faults.releaseSeconds(seconds) - seconds;
    long dueNanos = takenNanos(samplesSent - 1);
    waitUntil(dueNanos + Math.round(heldSeconds * nanosPerDeviceSecond));
    followPlug(faults.isUnplugged(seconds));
    LoopBackCable loopBack = cable;
    for (int position = 0; loopBack != null && position < block.samples(); position++) {
      loopBack.sample(block, position, takenNanos(firstSample + position));
    }
    block.setLastTakenNanos(dueNanos);
    firmware.encode(block, packet.clear());
    if (!faults.drops(seconds) && !unplugged && packet.flip().hasRemaining()) {
      faults.damage(packet, firmware.exposedBytes(packet.limit()), seconds);
      packetListener.onPacket(samplesSent - 1, dueNanos);
      write(faults.firstPartBytes(packet.limit(), seconds));
    }
  }

  private void write(int firstPartBytes) {
    int length = packet.limit();
    wire.send(packet.limit(firstPartBytes));
    if (firstPartBytes < length) {
      LockSupport.parkNanos(SPLIT_PAUSE_NANOS);
      wire.send(packet.limit(length).position(firstPartBytes));
    }
  }

  private void followPlug(boolean isOut) {
    if (isOut && !unplugged) {
      wire.unplug();
    } else if (!isOut && unplugged) {
      wire.replug();
    }
    unplugged = isOut;
  }

  private long takenNanos(long sample) {
    return originNanos + Math.round((sample + 1) / rateHz * nanosPerDeviceSecond);
  }

  private void waitUntil(long nanos) {
    for (long left = nanos - System.nanoTime();
        running && left > 0;
        left = nanos - System.nanoTime()) {
      LockSupport.parkNanos(Math.min(left, LONGEST_PARK_NANOS));
    }
  }
}
