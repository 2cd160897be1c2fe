package dev.trough.sim.amplifier;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * AmpServer Pro with an NA400 that is running, for one client at a time. The signal stands for what
 * comes out of its anti-alias filter.
 */
public final class EgiFirmware implements Firmware {
  private static final int MOST_CHANNELS = 256;
  private static final int MOST_BLOCK_FRAMES = 1000;
  private static final int HEADER_BYTES = 16;
  private static final int FRAME_BYTES = 1264;
  private static final int COUNTER_AT = 25;
  private static final int STAMP_AT = 33;
  private static final int NET_AT = 41;
  private static final int EEG_AT = 80;
  private static final int NO_NET = 15;
  private static final Map<Integer, Integer> HYDROCEL_NETS = Map.of(32, 3, 64, 4, 128, 5, 256, 6);
  private static final Map<Double, Integer> DELAY_MILLIS =
      Map.of(250.0, 111, 500.0, 61, 1000.0, 35);
  private static final double MICROVOLTS = 0.00015522042;
  private static final double WIRE_RATE_HZ = 1000;
  private static final byte[] EMPTY_FRAME = new byte[FRAME_BYTES];

  private final int channels;
  private final double rateHz;
  private final int blockSamples;
  private final int repeats;
  private final byte net;
  private final Wire commands;
  private final Wire data;
  private final byte[] received = new byte[256];
  private final StringBuilder commandLine = new StringBuilder();
  private final StringBuilder dataLine = new StringBuilder();
  private int connections;
  private boolean isListenedTo;
  private long counter;

  /** Takes commands on {@code port} and sends data two above it, or on free ports if it is 0. */
  public EgiFirmware(World world, SignalInfo info, int blockSamples, int port) {
    channels = Ranges.within("--channels", info.channelCount(), 1, MOST_CHANNELS);
    rateHz = info.rateHz();
    repeats = rateHz == 250 || rateHz == 500 ? (int) (WIRE_RATE_HZ / rateHz) : 1;
    this.blockSamples = Ranges.within("--block", blockSamples, 1, MOST_BLOCK_FRAMES / repeats);
    Ranges.within("--port", port, 0, 65_533);
    net = HYDROCEL_NETS.getOrDefault(channels, NO_NET).byteValue();
    commands = world.tcp(port, new byte[0]);
    try {
      data = world.tcp(port == 0 ? 0 : port + 2, new byte[0]);
    } catch (BadInputException taken) {
      commands.close();
      throw taken;
    }
  }

  @Override
  public Wire wire() {
    return data;
  }

  @Override
  public String uri() {
    return "egi:%s?data=%s?rate=%s?mode=decimated"
        .formatted(commands.address(), data.ownPort(), Ranges.plain(rateHz));
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  @Override
  public long filterDelayNanos() {
    return TimeUnit.MILLISECONDS.toNanos(DELAY_MILLIS.getOrDefault(rateHz, 0));
  }

  @Override
  public int packetBytes() {
    return HEADER_BYTES + 2 * blockSamples * repeats * FRAME_BYTES;
  }

  @Override
  public int exposedBytes(int packetBytes) {
    return 0;
  }

  @Override
  public void serve(byte[] onDataPort, int count, long nowNanos) {
    if (connections != data.connections()) {
      connections = data.connections();
      isListenedTo = false;
    }
    for (int index = 0; index < count; index++) {
      String line = lineEndedBy(onDataPort[index], dataLine);
      isListenedTo = line.isEmpty() ? isListenedTo : line.contains("cmd_ListenToAmp");
    }
    commands.checkHost();
    int asked = commands.receive(received, 0);
    for (int index = 0; index < asked; index++) {
      String line = lineEndedBy(received[index], commandLine);
      if (!line.isEmpty()) {
        commands.send("(sendCommand_return (status complete)" + answerTo(line) + ")\n");
      }
    }
  }

  /** Empty until a line is complete. */
  private String lineEndedBy(byte next, StringBuilder line) {
    if (next != '\n' && line.length() < received.length) {
      line.append((char) next);
      return "";
    }
    String whole = line.toString();
    line.setLength(0);
    return whole;
  }

  private String answerTo(String command) {
    return command.contains("cmd_GetAmpDetails")
        ? " (amp_details (serial_number A00000000) (amp_type NA400) (legacy_board false)"
            + " (packet_format 2) (system_version 2.0.17) (number_of_channels "
            + channels
            + "))"
        : "";
  }

  @Override
  public boolean isStreaming() {
    return isListenedTo && data.hasHost();
  }

  @Override
  public boolean introducesItselfWithData() {
    return true;
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    packet.order(ByteOrder.BIG_ENDIAN).putLong(0);
    packet.putLong((long) block.samples() * repeats * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int position = 0; position < block.samples(); position++, counter++) {
      int at = packet.position();
      packet.put(EMPTY_FRAME).putShort(at, (short) ~block.codeAt(position)).put(at + NET_AT, net);
      packet.putLong(at + COUNTER_AT, counter);
      packet.putLong(at + STAMP_AT, Math.round((double) counter * 1e6 / rateHz));
      float[] frame = block.frame(position);
      for (int channel = 0; channel < channels; channel++) {
        long counts = Math.round(frame[channel] / MICROVOLTS);
        packet.putInt(
            at + EEG_AT + channel * Integer.BYTES,
            Math.clamp(counts, Integer.MIN_VALUE, Integer.MAX_VALUE));
      }
      for (int copy = 1; copy < repeats; copy++) {
        packet.put(packet.position(), packet, at, FRAME_BYTES);
        packet.position(packet.position() + FRAME_BYTES);
      }
    }
  }

  @Override
  public void send(ByteBuffer packet) {
    if (isListenedTo && connections == data.connections()) {
      data.send(packet);
    }
  }

  @Override
  public void close() {
    commands.close();
    data.close();
  }
}
