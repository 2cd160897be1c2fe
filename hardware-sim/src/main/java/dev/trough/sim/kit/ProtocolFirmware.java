package dev.trough.sim.kit;

import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.amplifier.SampleBlock;
import dev.trough.sim.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A user's protocol as the simulator's firmware. */
final class ProtocolFirmware implements Firmware {
  private static final int SPARE_BYTES = 4096;
  private static final int BYTES_PER_VALUE = 16;

  private final WireProtocol protocol;
  private final Wire wire;
  private final int channels;
  private final int blockSamples;
  private final List<float[]> frames = new ArrayList<>();
  private int connections;
  private long samples;

  ProtocolFirmware(WireProtocol protocol, Wire wire, int channels, int blockSamples) {
    this.protocol = protocol;
    this.wire = wire;
    this.channels = channels;
    this.blockSamples = blockSamples;
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return protocol.uri(wire.address());
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  /** An uneven block is up to twice as long. */
  @Override
  public int packetBytes() {
    return SPARE_BYTES + 2 * blockSamples * channels * BYTES_PER_VALUE;
  }

  @Override
  public void serve(byte[] received, int count, long nowNanos) {
    greetNewHost();
    for (int index = 0; index < count; index++) {
      protocol.onByte(received[index], this::reply);
    }
  }

  @Override
  public boolean isStreaming() {
    return wire.hasHost() && protocol.isStreaming();
  }

  /** Its driver may want a packet before it has opened. */
  @Override
  public boolean introducesItselfWithData() {
    return true;
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    greetNewHost();
    frames.clear();
    for (int position = 0; position < block.samples(); position++) {
      frames.add(block.frame(position));
    }
    if (protocol.isStreaming()) {
      protocol.encode(samples, frames, packet);
    }
    samples += block.samples();
  }

  private void greetNewHost() {
    if (wire.connections() != connections) {
      connections = wire.connections();
      protocol.onConnect(this::reply);
    }
  }

  private void reply(byte[] bytes) {
    wire.send(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
  }
}
