package dev.trough.sim.amplifier;

import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;

/** BioSemi's ActiView as a TCP server, with the Status channel after the signal's own. */
public final class ActiViewFirmware implements Firmware {
  private static final int MOST_CHANNELS = 280;
  private static final int MOST_BLOCK_SAMPLES = 4096;
  private static final double FULL_SCALE_MICROVOLTS = Converter24.MOST / 32.0;

  /** "CMS in range" and "ActiveTwo Mk2", the second of which makes the value negative. */
  private static final int STATE_BITS = 0x90_0000;

  private final int channels;
  private final double rateHz;
  private final int blockSamples;
  private final Wire wire;

  /** Listens on {@code port}, or on a free one if that is 0. */
  public ActiViewFirmware(World world, SignalInfo info, int blockSamples, int port) {
    channels = Ranges.within("--channels", info.channelCount(), 1, MOST_CHANNELS) + 1;
    rateHz = info.rateHz();
    this.blockSamples = Ranges.within("--block", blockSamples, 1, MOST_BLOCK_SAMPLES);
    wire = world.tcp(port, new byte[0]);
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return "actiview:%s?channels=%s?rate=%s?status=true"
        .formatted(wire.address(), channels, Ranges.plain(rateHz));
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  @Override
  public int packetBytes() {
    return 2 * blockSamples * channels * 3;
  }

  @Override
  public int exposedBytes(int packetBytes) {
    return 0;
  }

  @Override
  public boolean isStreaming() {
    return wire.hasHost();
  }

  @Override
  public boolean introducesItselfWithData() {
    return true;
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    for (int position = 0; position < block.samples(); position++) {
      for (float microvolts : block.frame(position)) {
        put(packet, Converter24.counts(microvolts, FULL_SCALE_MICROVOLTS));
      }
      put(packet, STATE_BITS | block.codeAt(position));
    }
  }

  private static void put(ByteBuffer packet, int counts) {
    packet.put((byte) counts).put((byte) (counts >> 8)).put((byte) (counts >> 16));
  }
}
