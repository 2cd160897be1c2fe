package dev.trough.sim.amplifier;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A Bittium NeurOne's Digital Out in DC mode, with start frames and triggers as packets. */
public final class NeurOneFirmware implements Firmware {
  private static final int AMPLIFIERS = 4;
  private static final int INPUTS = 40;
  private static final int MONOPOLAR = 32;
  private static final int LARGEST_DATAGRAM_BYTES = 65_507;
  private static final int SAMPLES_HEADER_BYTES = 28;
  private static final int TRIGGERS_HEADER_BYTES = 8;
  private static final int TRIGGER_BYTES = 20;
  private static final int SAMPLE_FORMAT = 0x8000_0018;
  private static final byte START = 1;
  private static final byte SAMPLES = 2;
  private static final byte TRIGGERS = 3;
  private static final byte JOIN = (byte) 128;
  private static final byte EXG_DC = 0x01;
  private static final byte PARALLEL_PORT = 0x34;
  private static final double FULL_SCALE_MICROVOLTS = 0.1 * Converter24.MOST;

  private final int channels;
  private final double rateHz;
  private final int blockSamples;
  private final ByteBuffer start;
  private final Wire wire;
  private int packetNumber;
  private long index;

  /** Sends to {@code port}, or to a free one if that is 0. */
  public NeurOneFirmware(World world, SignalInfo info, int blockSamples, int port) {
    this.blockSamples = blockSamples;
    channels = Ranges.within("--channels", info.channelCount(), 1, AMPLIFIERS * INPUTS);
    rateHz = info.rateHz();
    if (rateHz != Math.rint(rateHz)) {
      throw new BadInputException("a NeurOne's rate is a whole number; give one with --rate");
    }
    // Uneven blocks are up to twice as long.
    int most = (LARGEST_DATAGRAM_BYTES - SAMPLES_HEADER_BYTES) / (2 * 3 * channels);
    Ranges.within("--block", blockSamples, 1, most);
    byte[] frame = startFrame();
    start = ByteBuffer.allocateDirect(frame.length).put(frame);
    wire = world.udp(port, frame);
  }

  private byte[] startFrame() {
    ByteBuffer frame = ByteBuffer.allocate(18 + 3 * channels);
    frame.put(START).put((byte) 0).putShort((short) 0);
    frame.putInt((int) rateHz).putInt(SAMPLE_FORMAT).putInt(0).putShort((short) channels);
    IntStream.range(0, AMPLIFIERS * INPUTS)
        .boxed()
        .sorted(Comparator.comparing(input -> input % INPUTS >= MONOPOLAR))
        .limit(channels)
        .forEach(input -> frame.putShort((short) (input + 1)));
    while (frame.hasRemaining()) {
      frame.put(EXG_DC);
    }
    return frame.array();
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return "neurone:" + wire.address() + "?join=" + wire.ownPort();
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  @Override
  public int packetBytes() {
    return SAMPLES_HEADER_BYTES
        + 2 * blockSamples * channels * 3
        + TRIGGERS_HEADER_BYTES
        + SampleBlock.MOST_MARKERS * TRIGGER_BYTES;
  }

  @Override
  public Carriage carriage() {
    return Carriage.DATAGRAMS;
  }

  @Override
  public void serve(byte[] received, int count, long nowNanos) {
    if (count > 0 && received[0] == JOIN) {
      wire.send(start.clear());
    }
  }

  @Override
  public boolean isStreaming() {
    return wire.hasHost();
  }

  /** A samples frame, and after it a triggers frame if there are any. */
  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    packet.put(SAMPLES).put((byte) 0).putShort((short) 0).putInt(packetNumber++);
    packet.putShort((short) channels).putShort((short) block.samples());
    packet.putLong(index).putLong(micros(index));
    for (int position = 0; position < block.samples(); position++) {
      for (float microvolts : block.frame(position)) {
        Converter24.put(packet, Converter24.counts(microvolts, FULL_SCALE_MICROVOLTS));
      }
    }
    if (block.markers() > 0) {
      packet.put(TRIGGERS).put((byte) 0).putShort((short) block.markers()).putInt(0);
    }
    for (int marker = 0; marker < block.markers(); marker++) {
      long sample = index + block.markerPosition(marker);
      packet.putLong(micros(sample)).putLong(sample);
      packet.put(PARALLEL_PORT).put((byte) block.markerCode(marker)).putShort((short) 0);
    }
    index += block.samples();
  }

  @Override
  public void send(ByteBuffer packet) {
    int end = packet.limit();
    int samplesEnd = SAMPLES_HEADER_BYTES + 3 * channels * packet.getChar(10);
    wire.send(packet.limit(samplesEnd));
    if (samplesEnd < end) {
      wire.send(packet.limit(end).position(samplesEnd));
    }
  }

  private long micros(long sample) {
    return Math.round((double) sample * 1e6 / rateHz);
  }
}
