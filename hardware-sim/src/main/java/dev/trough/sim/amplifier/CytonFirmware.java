package dev.trough.sim.amplifier;

import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.util.List;

/** An OpenBCI Cyton behind its dongle: the packets. {@link CytonCommands} has the dialogue. */
public final class CytonFirmware implements Firmware {
  public static final double RATE_HZ = 250;

  private static final int BAUD = 115_200;
  private static final int PACKET_BYTES = 33;
  private static final int INPUTS = CytonSettings.INPUTS_PER_BOARD;
  private static final byte HEADER = (byte) 0xA0;
  private static final int ACCELEROMETER_FOOTER = 0xC0;
  private static final int AUX_FOOTER = 0xC1;
  private static final int STAMPED_ACCELEROMETER_FOOTER = 0xC4;
  private static final int STAMPED_AUX_FOOTER = 0xC6;
  private static final int PACKETS_PER_ACCELERATION = 10;
  private static final int PACKET_WITH_Z_AXIS = 9;
  private static final short GRAVITY_COUNTS = 8000;
  private static final int MILLIS_PER_PACKET = 4;

  private final Wire wire;
  private final CytonSettings board;
  private final CytonCommands commands;
  private final int[] counts = new int[2 * INPUTS];
  private final int[] previousCounts = new int[2 * INPUTS];
  private int boardMillis;

  public CytonFirmware(World world, boolean daisyFitted) {
    wire = world.serial(BAUD, true);
    board = new CytonSettings(daisyFitted);
    commands = new CytonCommands(board, wire::send);
  }

  /** The electrodes' impedances, in order and then over again. */
  public void setKilohms(List<Double> kilohms) {
    board.kilohms = List.copyOf(kilohms);
  }

  /** How many inputs have their test current on. Ask while no command is under way. */
  public int testCurrents() {
    int count = 0;
    for (int channel = 0; channel < counts.length; channel++) {
      count += board.drivesElectrode[channel] || board.drivesReference[channel] ? 1 : 0;
    }
    return count;
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return (board.daisyFitted ? "cyton-daisy:" : "cyton:") + wire.address();
  }

  @Override
  public int packetBytes() {
    return PACKET_BYTES;
  }

  @Override
  public void serve(byte[] received, int count, long nowNanos) {
    commands.onTime(nowNanos);
    for (int index = 0; index < count; index++) {
      commands.onByte((char) Byte.toUnsignedInt(received[index]), nowNanos);
    }
  }

  @Override
  public boolean isStreaming() {
    return wire.hasHost() && board.streaming;
  }

  @Override
  public void encode(SampleBlock block, ByteBuffer packet) {
    boardMillis += MILLIS_PER_PACKET;
    if (!board.streaming) {
      return;
    }
    float[] frame = block.frame(0);
    for (int channel = 0; channel < frame.length; channel++) {
      previousCounts[channel] = board.packets == 0 ? 0 : counts[channel];
      counts[channel] = board.convert(channel, frame[channel], boardMillis);
    }
    int counter = board.packets++ & 0xFF;
    packet.put(HEADER).put((byte) counter);
    int first = board.daisyInUse && counter % 2 == 0 ? INPUTS : 0;
    for (int channel = first; channel < first + INPUTS; channel++) {
      int mean = (previousCounts[channel] + counts[channel]) / 2;
      Converter24.put(packet, board.daisyInUse ? mean : counts[channel]);
    }
    int code = block.markers() > 0 ? block.markerCode(0) : 0;
    if (board.timeStamps) {
      putStampedAux(packet, counter, code);
    } else {
      putAux(packet, counter, code);
    }
  }

  private void putAux(ByteBuffer packet, int counter, int code) {
    if (board.mode == CytonSettings.DEFAULT_MODE) {
      short down = counter % PACKETS_PER_ACCELERATION == 0 ? GRAVITY_COUNTS : 0;
      packet.putInt(0).putShort(down).put((byte) ACCELEROMETER_FOOTER);
      return;
    }
    int pins = board.mode == CytonSettings.DIGITAL_MODE ? code : 0;
    packet.putShort(firstAuxWord(code)).put(pin(pins, 2)).put(pin(pins, 3));
    packet.put((byte) 0).put(pin(pins, 4)).put((byte) AUX_FOOTER);
  }

  private void putStampedAux(ByteBuffer packet, int counter, int code) {
    boolean accelerometer = board.mode == CytonSettings.DEFAULT_MODE;
    short down = counter % PACKETS_PER_ACCELERATION == PACKET_WITH_Z_AXIS ? GRAVITY_COUNTS : 0;
    int footer = accelerometer ? STAMPED_ACCELEROMETER_FOOTER : STAMPED_AUX_FOOTER;
    packet.putShort(accelerometer ? down : firstAuxWord(code)).putInt(boardMillis);
    packet.put((byte) (board.stampsJustBegan ? footer - 1 : footer));
    board.stampsJustBegan = false;
  }

  private short firstAuxWord(int code) {
    if (board.mode == CytonSettings.DIGITAL_MODE) {
      return (short) (pin(code, 0) << Byte.SIZE | pin(code, 1));
    }
    int marker = board.hostMarker != 0 ? board.hostMarker : code;
    board.hostMarker = 0;
    return (short) (board.mode == CytonSettings.MARKER_MODE ? marker : 0);
  }

  private static byte pin(int pins, int number) {
    return (byte) (pins >> number & 1);
  }
}
