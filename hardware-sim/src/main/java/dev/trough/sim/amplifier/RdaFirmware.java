package dev.trough.sim.amplifier;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Brain Products' Recorder, serving Remote Data Access on the loopback interface. */
public final class RdaFirmware implements Firmware {
  /** The largest block that is made, uneven ones included. */
  public static final int MOST_BLOCK_VALUES = 1 << 20;

  private static final byte[] GUID = HexFormat.of().parseHex("8E45584396C9864CAF4A98BBF6C91450");
  private static final int HEADER_BYTES = 24;
  private static final int DATA_HEADER_BYTES = 36;
  private static final int MARKER_HEADER_BYTES = 16;
  private static final int MOST_TEXT_BYTES = 500;
  private static final int START = 1;
  private static final int DATA_16 = 2;
  private static final int DATA_32 = 4;
  private static final int ALL_CHANNELS = -1;
  private static final double INT16_MICROVOLTS = 0.1;

  /** Not 1, so that a client which forgets to scale floats is found out; exact in binary. */
  private static final float FLOAT_MICROVOLTS = 0.5f;

  private final boolean sixteenBit;
  private final int channels;
  private final int blockSamples;
  private final Wire wire;
  private final Map<String, byte[]> encodedTexts = new HashMap<>();
  private int blockNumber;

  /** Listens on {@code port}, or on a free one if that is 0. */
  public RdaFirmware(World world, SignalInfo info, boolean sixteenBit, int blockSamples, int port) {
    this.sixteenBit = sixteenBit;
    this.blockSamples = blockSamples;
    channels = info.channelCount();
    if ((long) blockSamples * channels > MOST_BLOCK_VALUES) {
      throw new BadInputException(
          "a block may hold %s values; choose one of at most %s samples"
              .formatted(MOST_BLOCK_VALUES, MOST_BLOCK_VALUES / channels));
    }
    wire = world.tcp(port, startMessage(info, sixteenBit ? INT16_MICROVOLTS : FLOAT_MICROVOLTS));
  }

  private static byte[] startMessage(SignalInfo info, double resolution) {
    byte[] names = (String.join("\0", info.labels()) + "\0").getBytes(Charset.forName("cp1252"));
    int size =
        HEADER_BYTES + Integer.BYTES + (1 + info.channelCount()) * Double.BYTES + names.length;
    ByteBuffer message = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    message.put(GUID).putInt(size).putInt(START);
    message.putInt(info.channelCount()).putDouble(TimeUnit.SECONDS.toMicros(1) / info.rateHz());
    info.channels().forEach(channel -> message.putDouble(resolution));
    return message.put(names).array();
  }

  @Override
  public Wire wire() {
    return wire;
  }

  @Override
  public String uri() {
    return "rda:" + wire.address();
  }

  @Override
  public int packetSamples() {
    return blockSamples;
  }

  @Override
  public int packetBytes() {
    int markerBytes = MARKER_HEADER_BYTES + 2 * (MOST_TEXT_BYTES + 1);
    return DATA_HEADER_BYTES
        + 2 * blockSamples * channels * Float.BYTES
        + SampleBlock.MOST_MARKERS * markerBytes;
  }

  /** TCP has checksums. Damage stands for a server that loses its place, so it hits the GUID. */
  @Override
  public int exposedBytes(int packetBytes) {
    return GUID.length;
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
    packet.order(ByteOrder.LITTLE_ENDIAN);
    packet.put(GUID).putInt(0).putInt(sixteenBit ? DATA_16 : DATA_32);
    packet.putInt(++blockNumber).putInt(block.samples()).putInt(block.markers());
    for (int position = 0; position < block.samples(); position++) {
      putFrame(block.frame(position), packet);
    }
    for (int marker = 0; marker < block.markers(); marker++) {
      byte[] type = encoded(block.markerType(marker));
      byte[] description = encoded(block.markerDescription(marker));
      packet.putInt(MARKER_HEADER_BYTES + type.length + description.length + 2);
      packet.putInt(block.markerPosition(marker)).putInt(1).putInt(ALL_CHANNELS);
      packet.put(type).put((byte) 0).put(description).put((byte) 0);
    }
    packet.putInt(GUID.length, packet.position());
  }

  private void putFrame(float[] frame, ByteBuffer packet) {
    int at = packet.position();
    if (sixteenBit) {
      for (int channel = 0; channel < frame.length; channel++) {
        long counts = Math.round(frame[channel] / INT16_MICROVOLTS);
        short clipped = (short) Math.clamp(counts, Short.MIN_VALUE, Short.MAX_VALUE);
        packet.putShort(at + channel * Short.BYTES, clipped);
      }
    } else {
      for (int channel = 0; channel < frame.length; channel++) {
        packet.putFloat(at + channel * Float.BYTES, frame[channel] / FLOAT_MICROVOLTS);
      }
    }
    packet.position(at + frame.length * (sixteenBit ? Short.BYTES : Float.BYTES));
  }

  private byte[] encoded(String text) {
    return encodedTexts.computeIfAbsent(text, RdaFirmware::encodeText);
  }

  private static byte[] encodeText(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Arrays.copyOf(bytes, Math.min(bytes.length, MOST_TEXT_BYTES));
  }
}
