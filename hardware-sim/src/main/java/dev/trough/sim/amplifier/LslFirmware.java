package dev.trough.sim.amplifier;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.Wire;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** An amplifier's LSL program: a signal stream and a marker stream, through the real liblsl. */
public final class LslFirmware implements Firmware, Wire {
  private static final AtomicInteger INSTANCES = new AtomicInteger();
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int BUFFER_SECONDS = 60;

  private final String name =
      "TroughSim-" + ProcessHandle.current().pid() + "-" + INSTANCES.incrementAndGet();
  private final SignalInfo info;
  private final int blockSamples;
  private final double secondsPerSample;
  private long signalOutlet;
  private long markerOutlet;
  private double originSeconds;
  private long samplesEncoded;
  private @Nullable SampleBlock unsent;

  /**
   * Publishes the streams.
   *
   * @param clockSpeed device seconds per true second
   */
  public LslFirmware(Path library, SignalInfo info, int blockSamples, double clockSpeed) {
    LslSender.load(library);
    this.info = info;
    this.blockSamples = blockSamples;
    secondsPerSample = 1 / (info.rateHz() * clockSpeed);
    replug();
  }

  @Override
  public Wire wire() {
    return this;
  }

  @Override
  public String uri() {
    return "lsl:" + address();
  }

  @Override
  public String address() {
    return name;
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  /** liblsl makes the bytes; the packet here is a token that faults can drop or delay. */
  @Override
  public int packetBytes() {
    return Long.BYTES;
  }

  @Override
  public boolean isStreaming() {
    return hasHost();
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    if (samplesEncoded == 0) {
      double ageSeconds = (System.nanoTime() - block.lastTakenNanos()) / NANOS_PER_SECOND;
      originSeconds =
          LslSender.localClock() - ageSeconds - (block.samples() - 1) * secondsPerSample;
    }
    samplesEncoded += block.samples();
    unsent = block;
    packet.putLong(samplesEncoded);
  }

  @Override
  public int connections() {
    return 1;
  }

  @Override
  public boolean hasHost() {
    return signalOutlet != 0 && LslSender.haveConsumers(signalOutlet) != 0;
  }

  @Override
  public int receive(byte[] buffer, int waitMillis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(waitMillis));
    return 0;
  }

  @Override
  public void send(ByteBuffer token) {
    SampleBlock block = unsent;
    unsent = null;
    if (block == null) {
      return;
    }
    double firstSeconds = originSeconds + (samplesEncoded - block.samples()) * secondsPerSample;
    for (int marker = 0; marker < block.markers(); marker++) {
      pushMarker(
          block.markerDescription(marker),
          firstSeconds + block.markerPosition(marker) * secondsPerSample);
    }
    for (int position = 0; position < block.samples(); position++) {
      LslSender.pushSampleFt(
          signalOutlet, block.frame(position), firstSeconds + position * secondsPerSample);
    }
  }

  @Override
  public void unplug() {
    if (signalOutlet != 0) {
      LslSender.destroyOutlet(signalOutlet);
      LslSender.destroyOutlet(markerOutlet);
      signalOutlet = 0;
    }
  }

  @Override
  public void replug() {
    long signal =
        LslSender.createStreaminfo(
            name, "EEG", info.channelCount(), info.rateHz(), LslSender.FLOAT_32, name);
    long list = LslSender.appendChild(LslSender.getDesc(signal), "channels");
    for (String label : info.labels()) {
      long channel = LslSender.appendChild(list, "channel");
      LslSender.appendChildValue(channel, "label", label);
      LslSender.appendChildValue(channel, "unit", "microvolts");
    }
    signalOutlet = publish(signal);
    String markers = name + "-markers";
    markerOutlet =
        publish(LslSender.createStreaminfo(markers, "Markers", 1, 0, LslSender.STRING, markers));
  }

  @Override
  public void close() {
    unplug();
  }

  private static long publish(long stream) {
    long outlet = LslSender.createOutlet(stream, 0, BUFFER_SECONDS);
    LslSender.destroyStreaminfo(stream);
    if (outlet == 0) {
      throw new BadInputException("liblsl cannot publish a stream; check the ports in lsl_api.cfg");
    }
    return outlet;
  }

  private void pushMarker(String text, double seconds) {
    try (Arena arena = Arena.ofConfined()) {
      LslSender.pushSampleStrt(
          markerOutlet, new long[] {arena.allocateFrom(text).address()}, seconds);
    }
  }
}
